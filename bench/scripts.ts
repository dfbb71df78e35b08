// Bundles what a contender's page runs.
import { dirname, join } from 'node:path'
import { bundle } from '../tests/harness/serve.js'
import type { ContenderName } from './contenders/index.js'
import type { Group } from './groups/group.js'
import { releaseEntry } from './release.js'

export interface Build {
  readonly contender: ContenderName
  /** The commit that the `release` contender is built from. */
  readonly release: string
  readonly minify: boolean
}

export const moduleOf = (name: ContenderName): string => `./contenders/${name === 'release' ? 'localrecord' : name}.ts`

/** For the release, every import of `localrecord` gets the old source, the React package's included. */
export function bundleFor(source: string, { contender, release, minify }: Build): Promise<string> {
  const entry = { source, from: new URL('.', import.meta.url) }
  if (contender !== 'release') return bundle(entry, { minify })
  const folder = dirname(releaseEntry(release))
  const resolve = ({ path }: { path: string }): { path: string } => ({
    path: join(folder, path.slice('localrecord'.length), 'index.ts'),
  })
  return bundle(entry, {
    minify,
    plugins: [{ name: 'release', setup: (build) => build.onResolve({ filter: /^localrecord($|\/)/ }, resolve) }],
  })
}

export function scriptFor({ records = 'flat', page }: Group, build: Build): Promise<string> {
  // A group's own steps use localrecord, which must stay off the floor's page.
  const hasOwnSteps = page !== undefined && build.contender !== 'floor'
  const source = `
    import { open } from '${moduleOf(build.contender)}'
    import { records } from './page/${records}-records.ts'
    import { stepsFor } from './page/steps.ts'
    ${hasOwnSteps ? `import { steps } from './page/${page}'` : 'const steps = {}'}
    window.steps = { ...stepsFor(open, records), ...steps }`
  return bundleFor(source, build)
}
