import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, renameSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Plugin } from 'esbuild'

export const LAST_RELEASE = 'bda95fb'

const root = fileURLToPath(new URL('../..', import.meta.url))
const git = (...args: string[]): Buffer => execFileSync('git', args, { cwd: root, maxBuffer: 2 ** 28 })

/** A shallow clone lacks the releases. */
export function hasCommit(commit: string): boolean {
  return spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`], { cwd: root }).status === 0
}

/** Takes the package's source at `commit` from git, once, and gives the path of its entry. */
export function releaseEntry(commit: string): string {
  const hash = String(git('rev-parse', '--verify', '--end-of-options', `${commit}^{commit}`)).trim()
  const releases = `${root}node_modules/.releases`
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

/** Gives every import of `localrecord` the source at `commit`, the React package's included. The root installs its `idb`. */
export function fromRelease(commit: string): Plugin {
  const folder = dirname(releaseEntry(commit))
  const resolve = ({ path }: { path: string }): { path: string } => ({
    path: join(folder, path.slice('localrecord'.length), 'index.ts'),
  })
  return { name: 'release', setup: (build) => build.onResolve({ filter: /^localrecord($|\/)/ }, resolve) }
}
