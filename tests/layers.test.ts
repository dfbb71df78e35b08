import { readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { read, ROOT } from './harness/examples.js'

const SOURCE = 'packages/localrecord/src'

/** What each folder may import, beside itself, `values` and `errors.ts`. Entry points may import anything. */
const BELOW: Record<string, string[]> = {
  values: [],
  stores: [],
  query: [],
  static: ['query'],
  record: ['stores'],
  transaction: ['stores'],
  collection: ['query', 'record', 'stores', 'transaction'],
}

const files = readdirSync(join(ROOT, SOURCE), { recursive: true, encoding: 'utf8' }).filter(
  (name) => name.endsWith('.ts') && !/\.test|^testing/.test(name),
)
/** Imports of types count too. */
const imports = new Map(
  files.map((file) => [
    file,
    [...read(join(SOURCE, file)).matchAll(/from '(\.[^']+)\.js'/g)].map(([, to]) => `${join(dirname(file), to!)}.ts`),
  ]),
)
const folderOf = (file: string) => file.split('/')[0]!

test('imports point downward', () => {
  const upward = [...imports].flatMap(([file, targets]) => {
    const below = BELOW[folderOf(file)]
    const allowed = [folderOf(file), 'values', 'errors.ts', ...(below ?? [])]
    return below ? targets.filter((to) => !allowed.includes(folderOf(to))).map((to) => `${file} -> ${to}`) : []
  })
  expect(upward).toEqual([])
  expect([...imports.values()].flat().length).toBeGreaterThan(200)
})

test('no file imports itself, by any way round', () => {
  const circular = files.filter((file) => {
    const reached = new Set(imports.get(file))
    for (const next of reached) for (const to of imports.get(next) ?? []) reached.add(to)
    return reached.has(file)
  })
  expect(circular).toEqual([])
})

test('largeStorage, fileStore, connectBackend, the log, the connection and the life cycle reach no Yjs, by any way', () => {
  const reached = new Set([
    'entries/large.ts',
    'entries/files.ts',
    'entries/backend.ts',
    ...files.filter((file) => file.startsWith('stores/indexeddb/')),
  ])
  for (const next of reached) for (const to of imports.get(next) ?? []) reached.add(to)
  const usesYjs = (file: string) => read(join(SOURCE, file)).includes("from 'yjs'")
  expect([...reached].filter(usesYjs)).toEqual([])
  expect(files.filter(usesYjs)).not.toEqual([])
})

test('the rules of a backend reach no storage, lock or timer', () => {
  const rules = files.filter((file) => file.startsWith('backend/rules/'))
  const others = rules.flatMap((file) => imports.get(file)!).filter((to) => !rules.includes(to))
  expect([...new Set(others.filter((to) => folderOf(to) !== 'values'))]).toEqual(['stores/fields.ts'])
})
