import { defineConfig } from 'vitest/config'
import { findBrowser, howToGet, requireBrowser } from './harness/find-browser.js'

requireBrowser('chromium')
if (process.env.CI) requireBrowser('firefox')
else if (!findBrowser('firefox')) console.warn(`${howToGet('firefox')} Its tests are left out.`)

export default defineConfig({
  root: import.meta.dirname,
  // One file at a time: the races need the cores to themselves.
  test: {
    include: ['browser/*.test.ts'],
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
})
