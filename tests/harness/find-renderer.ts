import { execFileSync } from 'node:child_process'
import type { Page } from 'puppeteer-core'

const RENDERER = /--type=renderer|-contentproc .* tab$/
const BALLAST_BYTES = 300_000_000

function renderersUnder(browserPid: number): { pid: number; kilobytes: number }[] {
  const processes = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,rss=,args='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => {
      const [pid, parent, kilobytes, ...command] = line.trim().split(/\s+/)
      return { pid: Number(pid), parent: Number(parent), kilobytes: Number(kilobytes), command: command.join(' ') }
    })
  const descendantsOf = (ancestor: number): typeof processes =>
    processes.filter(({ parent }) => parent === ancestor).flatMap((child) => [child, ...descendantsOf(child.pid)])
  return descendantsOf(browserPid).filter(({ command }) => RENDERER.test(command))
}

/** Gives the function that ends a tab's process, with no warning to the page. */
export async function findRenderer(tab: Page): Promise<() => void> {
  // Neither browser tells which of its processes a tab has, so the tab makes its own the largest.
  await tab.evaluate(`void (window.ballast = new Uint8Array(${BALLAST_BYTES}).fill(1))`)
  const [largest] = renderersUnder(tab.browser().process()!.pid!).sort((a, b) => b.kilobytes - a.kilobytes)
  if (!largest || largest.kilobytes * 1024 < BALLAST_BYTES) throw new Error('The tab’s process was not found')
  return () => void process.kill(largest.pid, 'SIGKILL')
}
