// Times the compilers on a program with one large static table, against the same program with a small one.
import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { median } from './statistics.js'

const local = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

const COMPILERS = {
  'TypeScript 5': local('../tests/node_modules/typescript5/bin/tsc'),
  'TypeScript 7': local('../node_modules/typescript/bin/tsc'),
}

function program(length: number): string {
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

/** Median milliseconds for a whole run of each compiler, by the table's length. */
export function measureCompileTime(): Record<string, Record<number, number>> {
  const folder = local('node_modules/.compile-time')
  mkdirSync(folder, { recursive: true })
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'preserve',
    target: 'es2022',
    types: [],
  }
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions, files: ['table.ts'] }))
  const time = (compiler: string, length: number): number => {
    writeFileSync(`${folder}/table.ts`, program(length))
    const runs = Array.from({ length: 3 }, () => {
      const start = performance.now()
      execFileSync(process.execPath, [compiler, '-p', folder], { stdio: 'inherit' })
      return performance.now() - start
    })
    return median(runs)
  }
  try {
    return Object.fromEntries(
      Object.entries(COMPILERS).map(([name, path]) => [name, { 10: time(path, 10), 1000: time(path, 1000) }]),
    )
  } finally {
    rmSync(folder, { recursive: true })
  }
}
