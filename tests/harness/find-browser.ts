import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

export type BrowserName = 'chromium' | 'firefox'

const COMMANDS = {
  chromium: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'],
  firefox: ['firefox-esr', 'firefox', 'firefox.exe'],
}

const settingOf = (name: BrowserName): string => `${name.toUpperCase()}_PATH`

/** The browser named by its setting, or else the first on PATH. */
export function findBrowser(name: BrowserName): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const onPath = COMMANDS[name].flatMap((command) => folders.map((folder) => join(folder, command)))
  return process.env[settingOf(name)] || onPath.find((path) => existsSync(path))
}

export function howToGet(name: BrowserName): string {
  return `No ${name} was found. Install it (on Debian: apt-get install ${COMMANDS[name][0]}), or set ${settingOf(name)} to its executable.`
}

export function requireBrowser(name: BrowserName): string {
  const path = findBrowser(name)
  if (!path || !existsSync(path)) throw new Error(howToGet(name))
  return path
}
