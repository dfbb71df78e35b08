import { type Browser, launch as start } from 'puppeteer-core'
import { type BrowserName, requireBrowser } from './find-browser.js'

/** Tabs in the background must keep pace, or they would not race. Puppeteer sees to that in Chromium. */
const UNTHROTTLED = {
  'dom.min_background_timeout_value': 4,
  'dom.min_background_timeout_value_without_budget_throttling': 4,
  'dom.timeout.enable_budget_timer_throttling': false,
}

interface LaunchOptions {
  /** The profile. The default is a new one. */
  readonly userDataDir?: string
  readonly firefoxPrefs?: Record<string, unknown>
}

/** Starts a headless browser. */
export function launch(name: BrowserName, { userDataDir, firefoxPrefs }: LaunchOptions = {}): Promise<Browser> {
  const common = { executablePath: requireBrowser(name), protocolTimeout: 600_000, ...(userDataDir && { userDataDir }) }
  if (name === 'firefox')
    return start({ ...common, browser: 'firefox', extraPrefsFirefox: { ...UNTHROTTLED, ...firefoxPrefs } })
  // Chromium will not start as root with its sandbox on.
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  return start({ ...common, args: ['--disable-quic', '--disable-component-update', '--disable-gpu', ...sandbox] })
}
