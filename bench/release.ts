import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, renameSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

export const LAST_RELEASE = 'bda95fb'

const root = fileURLToPath(new URL('..', import.meta.url))
const git = (...args: string[]): Buffer => execFileSync('git', args, { cwd: root, maxBuffer: 2 ** 28 })

/** Takes the package's source at `commit` from git, once, and gives the path of its entry. */
export function releaseEntry(commit: string): string {
  const hash = String(git('rev-parse', '--verify', '--end-of-options', `${commit}^{commit}`)).trim()
  const releases = `${root}bench/node_modules/.releases`
  const folder = `${releases}/${hash}`
  if (!existsSync(folder)) {
    mkdirSync(releases, { recursive: true })
    // Renamed once whole, so that an interrupted run leaves nothing that a later one would trust.
    const partial = mkdtempSync(`${folder}-`)
    // The package.json has `sideEffects`, without which the bundle would be larger.
    const input = git('archive', hash, 'packages/localrecord/src', 'packages/localrecord/package.json')
    execFileSync('tar', ['-x', '-C', partial], { input })
    renameSync(partial, folder)
  }
  return `${folder}/packages/localrecord/src/index.ts`
}
