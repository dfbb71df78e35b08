// Bytes that an app ships, minified and gzipped.
import { gzipSync } from 'node:zlib'
import { importSizes } from '../tests/harness/sizes.js'
import type { ContenderName } from './contenders/index.js'
import type { GroupResults, Target } from './groups/group.js'
import type { Figures } from './page/steps.js'
import { bundleFor, moduleOf } from './scripts.js'

export const SIZE_TARGETS: readonly Target[] = [
  {
    what: '`import { LocalRecord }`, minified and gzipped',
    goal: 'at most 23,000 bytes',
    limit: 23_000,
    unit: ' bytes',
    value: (own) => own.LocalRecord!,
  },
  {
    what: '`largeStorage` adds',
    goal: 'at most 7,000 bytes',
    limit: 7000,
    unit: ' bytes',
    value: (own) => own.withLargeStorage! - own.LocalRecord!,
  },
  {
    what: '`fileStore` adds',
    goal: 'at most 4,500 bytes',
    limit: 4500,
    unit: ' bytes',
    value: (own) => own.withFileStore! - own.LocalRecord!,
  },
  {
    what: '`connectBackend` adds',
    goal: 'at most 7,000 bytes',
    limit: 7000,
    unit: ' bytes',
    value: (own) => own.withBackend! - own.LocalRecord!,
  },
  { what: 'All hooks', goal: 'at most 1,000 bytes', limit: 1000, unit: ' bytes', value: (own) => own.hooks! },
]

async function sizesOf(contender: ContenderName, release: string): Promise<Figures> {
  const gzipped = async (source: string): Promise<number> =>
    gzipSync(await bundleFor(source, { contender, release, minify: true }), { level: 9 }).length
  const bytes = await gzipped(`export * from '${moduleOf(contender)}'`)
  if (contender === 'localrecord') return { bytes, ...(await importSizes()) }
  if (contender === 'release') return { bytes, LocalRecord: await gzipped("export { LocalRecord } from 'localrecord'") }
  return { bytes }
}

export async function measureSizes(contenders: readonly ContenderName[], release: string): Promise<GroupResults> {
  const results: GroupResults = {}
  for (const contender of contenders) results[contender] = await sizesOf(contender, release)
  return results
}
