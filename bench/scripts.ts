// Bundles what a contender's page runs.
import { bundle } from '../tests/harness/serve.js'
import type { ContenderName } from './contenders/index.js'
import type { Group } from './groups/group.js'
import { fromRelease } from '../tests/harness/release.js'

export interface Build {
  readonly contender: ContenderName
  /** The commit that the `release` contender is built from. */
  readonly release: string
  readonly minify: boolean
  readonly mode?: 'production' | 'development'
}

export const moduleOf = (name: ContenderName): string => `./contenders/${name === 'release' ? 'localrecord' : name}.ts`

export function bundleFor(source: string, { contender, release, ...options }: Build): Promise<string> {
  const entry = { source, from: new URL('.', import.meta.url) }
  return bundle(entry, { ...options, plugins: contender === 'release' ? [fromRelease(release)] : [] })
}

export function scriptFor({ records = 'flat', page, needsStrictMode }: Group, build: Build): Promise<string> {
  // A group's own steps use localrecord, which must stay off the floor's page.
  const hasOwnSteps = page !== undefined && build.contender !== 'floor'
  const source = `
    import { open } from '${moduleOf(build.contender)}'
    import { records } from './page/${records}-records.ts'
    import { stepsFor } from './page/steps.ts'
    ${hasOwnSteps ? `import * as own from './page/${page}'` : 'const own = {}'}
    const { steps, stepsWith } = { ...own }
    window.steps = { ...stepsFor(open, records), ...steps, ...stepsWith?.(open) }`
  return bundleFor(source, { ...build, mode: needsStrictMode ? 'development' : 'production' })
}
