import { expect, test } from 'vitest'
import { importSizes, shipped } from './harness/sizes.js'

const sizes = await importSizes()

test('LocalRecord is at most 23,000 bytes', () => {
  expect(sizes.LocalRecord).toBeLessThanOrEqual(23_000)
})

test('fileStore adds at most 4,500 bytes', () => {
  expect(sizes.withFileStore - sizes.LocalRecord).toBeLessThanOrEqual(4500)
})

test('all hooks are within 1,000 bytes', () => {
  expect(sizes.hooks).toBeLessThanOrEqual(1000)
})

const everything = await shipped(
  ['localrecord', 'localrecord/static', 'localrecord/yjs', 'localrecord/backend', 'localrecord-react/inspector']
    .map((entry) => `export * from '${entry}'`)
    .join('\n'),
)
const basics = await shipped("export { LocalRecord } from 'localrecord'; export * from 'localrecord-react'")

test.each(
  Object.entries({
    import: 'Nothing was imported',
    export: 'exportData',
    adopt: '%adopted',
    'lazy values': 'lazyTree',
    'static tables': 'defined twice',
    Yjs: 'afterTransaction',
    exclusive: 'localrecord%turn',
    operators: 'pass a RegExp',
    relations: 'the field that holds the id',
    'JSON Schema': 'draft-2020-12',
    inspector: 'lri-',
    undo: 'a commit of its own',
    search: 'NFKD',
    some: 'pass one condition',
    classCodec: 'outside its own fields',
    alphabetical: 'Collator',
    codec: 'decode must return',
    expire: 'expire takes',
    backend: 'pullEvery',
    repair: 'during its repair',
  }),
)('a user of LocalRecord and the hooks ships no %s code', (_, mark) => {
  expect([everything.includes(mark), basics.includes(mark)]).toEqual([true, false])
})
