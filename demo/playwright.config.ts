import { defineConfig } from '@playwright/test'
import { requireBrowser } from '../tests/harness/find-browser.js'

const PORT = 4173

export default defineConfig({
  testDir: 'e2e',
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${PORT}`,
    locale: 'en-GB',
    launchOptions: { executablePath: requireBrowser('chromium') },
  },
  projects: [
    { name: 'desktop', use: { viewport: { width: 1120, height: 760 }, colorScheme: 'light' } },
    { name: 'phone', use: { viewport: { width: 380, height: 760 }, colorScheme: 'dark' } },
  ],
  // The production build, with the page that shows the inspector every kind of field.
  webServer: {
    command: `vite build --mode e2e && vite preview --host 127.0.0.1 --port ${PORT} --strictPort`,
    port: PORT,
  },
})
