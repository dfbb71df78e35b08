// Times the compilers on a large static table against a small one, and on a recursive type against the last release.
import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { releaseEntry } from '../tests/harness/release.js'
import { median } from './statistics.js'

const local = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

const COMPILERS = {
  'TypeScript 5': local('../tests/node_modules/typescript5/bin/tsc'),
  'TypeScript 7': local('../node_modules/typescript/bin/tsc'),
}
const FOLDER = local('node_modules/.compile-time')
const OPTIONS = { strict: true, skipLibCheck: true, module: 'preserve', target: 'es2022', types: [] }

function tableProgram(length: number): string {
  const rows = Array.from({ length }, (_, n) => `{ id: 'part${n}', name: 'Part ${n}', price: ${n}, tags: ['t${n}'] },`)
  return `
    import { gt, LocalRecord } from 'localrecord'
    import { type IdOf, staticTable } from 'localrecord/static'
    const PARTS = staticTable('parts', [${rows.join('\n')}])
    const orders = new LocalRecord<{ partId: IdOf<typeof PARTS> }>('orders', { references: { partId: { to: PARTS } } })
    orders.where({ partId: PARTS.query().where({ price: gt(3) }).order('name') })
    // @ts-expect-error A mistyped id must still be caught.
    orders.create({ partId: 'prat1' })
  `
}

/** Thirty fields, of which three lead back to the type. It names no path, so that the release compiles it too. */
function recursiveProgram(entry: string): string {
  const types = ['string', 'number', 'Date | null', 'boolean', "'a' | 'b'", 'string[]']
  const fields = Array.from({ length: 24 }, (_, n) => `field${n}: ${types[n % types.length]}`)
  return `
    import { gt, LocalRecord } from '${entry}'
    interface Item {
      ${fields.join('\n')}
      parent: Item | null
      previous?: Item
      next?: Item
      children: Item[]
      meta: { priority: number; owner: { name: string; email: string } | null }
      place: { kind: 'room'; floor: number } | { kind: 'site'; url: string }
    }
    const items = new LocalRecord<Item>('items', { unique: ['field0', ['field1', 'field6']] })
    declare const item: Item
    items.update(items.create(item).orThrow(), { field3: true })
    const query = items.query().where({ field0: 'x', field1: gt(1) }).not({ field4: 'a' }).or({ parent: null })
    query.order('field0').order({ field2: 'desc' }).order((a, b) => a.field1 - b.field1).pluck('field5')
    query.sum('field1'), query.min('field2'), query.max('field7'), query.groupBy('field4')
    // @ts-expect-error A misspelt field must still be caught.
    items.where({ feild0: 'x' })
  `
}

function compile(compiler: string, include: string, options: object): void {
  const exclude = ['*.test.ts', '*.test-d.ts', 'testing'].map((name) => `${include}/**/${name}`)
  const config = { compilerOptions: { ...OPTIONS, ...options }, include: [include], exclude }
  writeFileSync(`${FOLDER}/tsconfig.json`, JSON.stringify(config))
  execFileSync(process.execPath, [compiler, '-p', FOLDER], { stdio: 'inherit' })
}

/** Builds the release's declarations, as those are what an app's compiler reads, and gives their entry. */
function releaseTypes(commit: string): string {
  const rootDir = dirname(releaseEntry(commit))
  const options = { declaration: true, emitDeclarationOnly: true, noCheck: true, rootDir, outDir: 'release' }
  compile(COMPILERS['TypeScript 7'], rootDir, options)
  return './release/index.js'
}

/** Median milliseconds for a whole run of a compiler. */
export type CompileTimes = Record<'smallTable' | 'largeTable' | 'recursive' | 'recursiveInRelease', number>

function timePrograms(compiler: string, programs: Record<keyof CompileTimes, string>): CompileTimes {
  const timed = Object.entries(programs).map(([name, code]) => ({ name, code, runs: [] as number[] }))
  // In turns, so that a busy spell slows them alike.
  for (let round = 0; round < 5; round++) {
    for (const { code, runs } of timed) {
      writeFileSync(`${FOLDER}/program.ts`, code)
      const start = performance.now()
      compile(compiler, 'program.ts', { noEmit: true })
      runs.push(performance.now() - start)
    }
  }
  return Object.fromEntries(timed.map(({ name, runs }) => [name, median(runs)])) as CompileTimes
}

export function measureCompileTime(release: string): Record<string, CompileTimes> {
  mkdirSync(FOLDER, { recursive: true })
  try {
    const programs = {
      smallTable: tableProgram(10),
      largeTable: tableProgram(1000),
      recursive: recursiveProgram('localrecord'),
      recursiveInRelease: recursiveProgram(releaseTypes(release)),
    }
    return Object.fromEntries(Object.entries(COMPILERS).map(([name, path]) => [name, timePrograms(path, programs)]))
  } finally {
    rmSync(FOLDER, { recursive: true })
  }
}
