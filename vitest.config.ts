import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const react18 = (name: string): string => fileURLToPath(new URL(`tests/react-18/node_modules/${name}`, import.meta.url))
const reactTests = { include: ['packages/localrecord-react/src/**/*.test.tsx'], environment: 'jsdom' }

export default defineConfig({
  test: {
    // These bound a hang. Speed is the benchmark's business.
    testTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'localrecord',
          include: ['packages/localrecord/src/**/*.test.ts'],
          typecheck: {
            enabled: true,
            include: ['packages/*/src/**/*.test-d.ts'],
            tsconfig: 'tsconfig.type-tests.json',
          },
        },
      },
      { extends: true, test: { ...reactTests, name: 'react-19', env: { REACT_MAJOR: '19' } } },
      {
        extends: true,
        test: { ...reactTests, name: 'react-18', env: { REACT_MAJOR: '18' } },
        resolve: {
          alias: Object.fromEntries(
            ['react', 'react-dom', '@testing-library/react', '@testing-library/user-event'].map((name) => [
              name,
              react18(name),
            ]),
          ),
        },
      },
      { extends: true, test: { name: 'project', include: ['tests/*.test.ts'] } },
    ],
  },
})
