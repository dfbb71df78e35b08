import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { ArgumentError, type CollectionOptions, exportData, importData, LocalRecord, undoHistory } from '../index.js'
import { staticTable } from '../static/index.js'
import { DISKS, webDisk } from '../testing/disks.js'
import { caught } from '../testing/storages.js'

const bytes = () => new Uint8Array([1, 2, 3])

/** What `worker.postMessage(bytes, [bytes.buffer])` does to them. */
function transfer({ buffer }: Uint8Array<ArrayBuffer>) {
  structuredClone(buffer, { transfer: [buffer] })
}

function setUp(options: CollectionOptions<any> = {}, disk = webDisk()) {
  const files = new LocalRecord<any>('files', { storage: disk.storage, ...options })
  return { files, onDisk: () => new LocalRecord<any>('files', { storage: disk.reopened() }).all() }
}

function withTransferred(...parameters: Parameters<typeof setUp>) {
  const { files, onDisk } = setUp(...parameters)
  const file = files.create({ name: 'Draft', data: bytes() }).orThrow('a')
  transfer(file.data)
  return { files, file, onDisk }
}

const named = (name: string) => [{ id: 'a', name, data: bytes() }]

describe.each(DISKS)('bytes that were transferred, on %s', (_, makeDisk) => {
  test.each<[string, (files: LocalRecord<any>, row: any) => unknown]>([
    ['update', (files, row) => files.update(row, row)],
    ['edit', (files, row) => files.edit(row, row)()],
    ['replace', (files, row) => files.replace(row, row)],
    ['upsert', (files, row) => files.upsert(row)],
    ['put', (files, row) => files.put(row)],
    ['updateAll', (files, row) => files.query().updateAll(row)],
    ['create', (files, row) => files.create({ ...row, id: 'b' })()],
    ['createMany', (files, row) => files.createMany([{ ...row, id: 'b' }])],
  ])('are refused by %s, and stay in storage', (_, write) => {
    const { files, file, onDisk } = withTransferred({}, makeDisk())
    const error = caught(() => write(files, { ...file, name: 'Final' }))
    expect(error).toBeInstanceOf(ArgumentError)
    expect(error.message).toMatch(/data.* was transferred/)
    expect(onDisk()).toEqual(named('Draft'))
  })

  test('come back when a destroy is undone', () => {
    const { files, file, onDisk } = withTransferred({}, makeDisk())
    const history = undoHistory([files])
    files.destroy(file)
    history.undo()
    expect([files.all(), onDisk()]).toEqual([named('Draft'), named('Draft')])
  })

  test('come back when the update that replaced them is undone', () => {
    const { files, file, onDisk } = withTransferred({}, makeDisk())
    const history = undoHistory([files])
    files.update(file, { data: new Uint8Array() })
    expect(onDisk()[0].data).toEqual(new Uint8Array())
    history.undo()
    expect([files.all(), onDisk()]).toEqual([named('Draft'), named('Draft')])
  })
})

test.each<[string, CollectionOptions<any>]>([
  ['no options', {}],
  ['beforeSave', { beforeSave: (file) => file }],
  ['defaults', { defaults: { name: 'Untitled' } }],
  ['Zod', { schema: z.object({ name: z.string().trim(), data: z.instanceof(Uint8Array) }) }],
  ['Valibot', { schema: v.object({ name: v.pipe(v.string(), v.trim()), data: v.instance(Uint8Array) }) }],
  ['ArkType', { schema: type({ name: 'string.trim', data: type.instanceOf(Uint8Array) }) }],
])('an update of another field, and its undo, keep transferred bytes, with %s', (_, options) => {
  const { files, file, onDisk } = withTransferred(options)
  const history = undoHistory([files])
  files.update(file, { name: 'Final' })
  expect(onDisk()).toEqual(named('Final'))
  history.undo()
  expect(onDisk()).toEqual(named('Draft'))
})

test('transferred bytes deep in a field are refused too', () => {
  const { files, onDisk } = setUp()
  const file = files.create({ scan: { title: 'Draft', pages: [bytes()] } }).orThrow('a')
  transfer(file.scan.pages[0])
  expect(() => files.update(file, { scan: { ...file.scan, title: 'Final' } })).toThrow(/pages.* was transferred/)
  expect(onDisk()).toEqual([{ id: 'a', scan: { title: 'Draft', pages: [bytes()] } }])
})

test('an export holds the bytes that were transferred', () => {
  const { files, onDisk } = setUp()
  importData([files], exportData([withTransferred().files]))
  expect(onDisk()).toEqual(named('Draft'))
})

test('an update of another field keeps the transferred bytes of a seed', () => {
  const seed = staticTable('usual', { a: { name: 'Draft', data: bytes() } })
  const disk = webDisk()
  const { files } = setUp({ seed }, disk)
  transfer(files.get('a').data)
  files.update({ id: 'a' }, { name: 'Final' })
  expect(new LocalRecord<any>('files', { storage: disk.reopened(), seed }).all()).toEqual(named('Final'))
})

test('a schema that checks them does not hide the record when it is changed elsewhere', () => {
  const disk = webDisk()
  const data = z.instanceof(Uint8Array).refine(({ length }) => length > 0)
  const { files } = setUp({ schema: z.object({ name: z.string(), data }) }, disk)
  transfer(files.upsert({ id: 'a', name: 'Old', data: bytes() }).data)
  setUp({}, disk).files.update({ id: 'a' }, { name: 'New' })
  expect(files.all()).toEqual([{ id: 'a', name: 'New', data: bytes() }])
})
