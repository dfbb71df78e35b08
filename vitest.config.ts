import { fileURLToPath } from 'node:url'
import { transformAsync } from '@babel/core'
import { transformSync } from 'esbuild'
import { defineConfig, type Plugin, type TestProjectInlineConfiguration } from 'vitest/config'
import { shortening } from './packages/localrecord/build/internal-names.js'

const REACT_18_PACKAGES = [
  'react',
  'react-dom',
  'react-compiler-runtime',
  '@testing-library/react',
  '@testing-library/user-event',
]

/** Builds the `.compiled.tsx` fixtures with the React Compiler. */
function reactCompiler(target: string): Plugin {
  return {
    name: 'react-compiler',
    enforce: 'pre',
    async transform(code, filename) {
      if (!filename.endsWith('.compiled.tsx')) return null
      const plugins = [['babel-plugin-react-compiler', { target, panicThreshold: 'all_errors' }]]
      const result = await transformAsync(code, { filename, plugins, parserOpts: { plugins: ['jsx', 'typescript'] } })
      return result?.code
    },
  }
}

/** So that the tests run the library as it is built. */
function shortenNames(): Plugin {
  return {
    name: 'shorten-names',
    transform(code, filename) {
      if (!/\/localrecord\/src\/(?!testing\/)[^.]*\.ts$/.test(filename)) return null
      return transformSync(code, { ...shortening, sourcemap: true, sourcefile: filename })
    },
  }
}

function reactProject(major: string, ownPackages: string[]): TestProjectInlineConfiguration {
  const pathOf = (name: string): string =>
    fileURLToPath(new URL(`tests/react-${major}/node_modules/${name}`, import.meta.url))
  return {
    extends: true,
    plugins: [reactCompiler(major)],
    resolve: { alias: Object.fromEntries(ownPackages.map((name) => [name, pathOf(name)])) },
    test: {
      name: `react-${major}`,
      include: ['packages/localrecord-react/src/**/*.test.tsx'],
      environment: 'jsdom',
      // Testing Library cleans up after each test only if it finds a global afterEach.
      globals: true,
      env: { REACT_MAJOR: major },
    },
  }
}

export default defineConfig({
  test: {
    // This only bounds a hang. Speed is the benchmark's business.
    testTimeout: 120_000,
    // Vitest would leave one core idle, which is half of a small machine.
    maxWorkers: '100%',
    // From Node 25 on, Node's own localStorage would stand in front of jsdom's.
    execArgv: parseInt(process.versions.node) >= 25 ? ['--no-experimental-webstorage'] : [],
    projects: [
      {
        extends: true,
        plugins: [shortenNames()],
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
      reactProject('19', []),
      reactProject('18', REACT_18_PACKAGES),
      { extends: true, test: { name: 'project', include: ['tests/*.test.ts'] } },
    ],
  },
})
