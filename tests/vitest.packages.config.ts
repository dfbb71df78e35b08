import { defineConfig } from 'vitest/config'
import { requireBrowser } from './harness/find-browser.js'

requireBrowser('chromium')

// Apart from the other tests, as these need the registry and take minutes.
export default defineConfig({
  root: import.meta.dirname,
  test: {
    include: ['packages/*.test.ts'],
    globalSetup: 'packages/pack.ts',
    // One file at a time: installs and builds each take every core.
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 30_000 } },
  },
})
