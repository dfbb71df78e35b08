import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import {
  checkIntegrity,
  type CollectionOptions,
  exclusive,
  LocalRecord,
  storageUsage,
  transaction,
} from '../../index.js'
import { staticTable } from '../../static/index.js'
import { ids } from '../../testing/storages.js'
import { yjsStorage } from '../../entries/yjs.js'

const seed = staticTable('plots', { s: { crop: 'kale', rows: 1 } })

function device(clientID: number, options: CollectionOptions<any> = {}) {
  const doc = new Y.Doc()
  doc.clientID = clientID
  return { doc, plots: new LocalRecord<any>('plots', { storage: yjsStorage(doc), seed, ...options }) }
}
type Device = ReturnType<typeof device>

const send = (from: Device, to: Device) =>
  Y.applyUpdate(to.doc, Y.encodeStateAsUpdate(from.doc, Y.encodeStateVector(to.doc)))
const sync = (a: Device, b: Device) => [send(a, b), send(b, a)]

// Yjs breaks ties by client id, so each race is run both ways round.
const pairs = [
  [1, 2],
  [2, 1],
] as const

test.each(pairs.flatMap((clients) => ['s', 'p'].map((id) => [id, ...clients] as const)))(
  'offline edits of %s merge by field, and a destroy beats them (%i, %i)',
  (id, first, second) => {
    const start = () => {
      const [a, b] = [device(first), device(second)]
      a.plots.create({ crop: 'leek', rows: 1 })('p')
      sync(a, b)
      b.plots.update({ id }, { rows: 5 })
      return [a, b] as const
    }
    const [a, b] = start()
    a.plots.update({ id }, { crop: 'bean' })
    sync(a, b)
    expect([a.plots.find(id), b.plots.find(id)]).toEqual(Array(2).fill({ id, crop: 'bean', rows: 5 }))
    const [c, d] = start()
    c.plots.destroy({ id })
    sync(c, d)
    expect([c.plots.find(id), d.plots.find(id), d.plots.damaged()]).toEqual([null, null, []])
  },
)

test.each(pairs)(
  'a default or a migration on one device does not overwrite an edit on the other (%i, %i)',
  (first, second) => {
    const old = device(first)
    const updated = device(second, {
      migrations: [({ rows, ...rest }) => ({ ...rest, beds: rows })],
      defaults: { wet: false },
    })
    old.plots.create({ crop: 'leek', rows: 1 })('p')
    sync(old, updated)
    old.plots.createProperty({ id: 'p' }, { rows: 4, wet: true })
    updated.plots.update({ id: 'p' }, { crop: 'bean' })
    send(old, updated)
    expect(updated.plots.find('p')).toEqual({ id: 'p', crop: 'bean', beds: 4, wet: true })
  },
)

test.each(pairs)('a field added with a default merges too (%i, %i)', (first, second) => {
  const doc = device(9)
  doc.plots.create({ crop: 'leek' })('p')
  const [a, b] = [device(first, { defaults: { wet: false } }), device(second, { defaults: { wet: false } })]
  for (const to of [a, b]) send(doc, to)
  a.plots.update({ id: 'p' }, { wet: true })
  b.plots.update({ id: 'p' }, { crop: 'bean' })
  sync(a, b)
  expect(b.plots.find('p')).toEqual({ id: 'p', crop: 'bean', wet: true })
})

test('a remote transaction arrives whole, as one notification', () => {
  const [a, b] = [device(1), device(2)]
  const [toolsOfA, toolsOfB] = [a, b].map(({ doc }) => new LocalRecord('tools', { storage: yjsStorage(doc) }))
  const heard: unknown[] = []
  expect(toolsOfB!.count()).toBe(0)
  b.plots.subscribe((changes) =>
    heard.push([changes.map(({ origin, type }) => `${origin} ${type}`), toolsOfB!.count()]),
  )
  transaction(() => [a.plots.create({})('p'), a.plots.destroy({ id: 's' }), toolsOfA!.create({})()])
  send(a, b)
  expect(heard).toEqual([[expect.arrayContaining(['remote create', 'remote destroy']), 1]])
})

test("writes inside the app's own doc.transact, and its undo manager, are followed", () => {
  const { doc, plots } = device(1)
  const undo = new Y.UndoManager(doc.getMap('lr:plots:'), {
    trackedOrigins: new Set(['localrecord']),
    captureTimeout: 0,
  })
  doc.transact(() => [plots.create({ rows: 1 })('p'), plots.update({ id: 'p' }, { rows: 2 })], 'app')
  plots.update({ id: 'p' }, { rows: 3 })
  undo.undo()
  expect(plots.find('p')?.rows).toBe(2)
})

test('a merge that breaks uniqueness keeps all data, and checkIntegrity shows it', () => {
  const [a, b] = [device(1, { unique: ['crop'] }), device(2, { unique: ['crop'] })]
  a.plots.create({ crop: 'pea' })('a')
  b.plots.create({ crop: 'pea' })('b')
  sync(a, b)
  expect(
    checkIntegrity([a.plots])
      .map(({ id, code }) => `${id} ${code}`)
      .sort(),
  ).toEqual(['a not_unique', 'b not_unique'])
})

test('a malformed remote record is damaged, not fatal', () => {
  const onError = vi.fn()
  const [a, b] = [device(1), device(2, { onError })]
  b.plots.subscribe(() => {})
  a.doc.getMap('lr:plots:').set('bad', { crop: 1 })
  a.doc.getMap('lr:plots:').set('good:1:0', '[1,0,"1",{}]')
  send(a, b)
  expect([ids(b.plots.all()), b.plots.damaged()]).toEqual([
    ['s', 'good'],
    [{ id: 'bad', reason: 'unreadable', text: '{"crop":1}' }],
  ])
  expect(onError).toHaveBeenCalledOnce()
})

test('exclusive, storageUsage, a bare document and a destroyed one are refused clearly', async () => {
  const { doc, plots } = device(1)
  await expect(exclusive(() => plots.create({})())).rejects.toThrow(/other devices/)
  expect(plots.count()).toBe(1)
  expect(() => storageUsage(yjsStorage(doc))).toThrow(/navigator.storage.estimate/)
  expect(() => new LocalRecord('plots', { storage: doc as any })).toThrow(/yjsStorage\(doc\)/)
  expect(() => yjsStorage({} as any)).toThrow(/Y.Doc/)
  doc.destroy()
  expect(() => plots.create({})()).toThrow(/was destroyed/)
})

test('three devices that sync at random converge, with every edit kept', () => {
  const step = fc.tuple(
    fc.nat(2),
    fc.constantFrom('create', 'edit', 'edit', 'edit', 'destroy', 'send', 'send'),
    fc.nat(5),
  )
  fc.assert(
    fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
      const devices = [1, 2, 3].map((client) => device(client, { allowDuplicates: true }))
      const model = new Map<string, object>([['s', seed.get('s')]])
      const destroyed = new Set()
      steps.forEach(([who, verb, n], clock) => {
        const { plots } = devices[who]!
        const id = [...model.keys()][n % model.size]!
        if (verb === 'send') send(devices[who]!, devices[n % 3]!)
        else if (verb === 'create') model.set(`p${clock}`, plots.create({}).orThrow(`p${clock}`))
        else if (!plots.find(id)) return
        else if (verb === 'destroy') destroyed.add(plots.destroy({ id }).id)
        else
          model.set(id, {
            ...model.get(id),
            [`f${who}`]: plots.createProperty({ id }, { [`f${who}`]: clock })[`f${who}`],
          })
      })
      for (const from of devices) for (const to of devices) send(from, to)
      const all = devices[0]!.plots.all()
      expect(devices.map(({ plots }) => plots.all())).toEqual([all, all, all])
      expect(new Map(all.map((record) => [record.id, record]))).toEqual(
        new Map([...model].filter(([id]) => !destroyed.has(id))),
      )
    }),
    { seed: 12, numRuns: 300 },
  )
})

test.each(pairs)('first edits of a seed merge between two versions of an app (%i, %i)', (first, second) => {
  const [old, updated] = [device(first), device(second, { migrations: [(plot) => plot] })]
  old.plots.update({ id: 's' }, { rows: 4 })
  updated.plots.update({ id: 's' }, { crop: 'bean' })
  send(old, updated)
  expect(updated.plots.find('s')).toEqual({ id: 's', crop: 'bean', rows: 4 })
})

test.each(['s', 'p'])('an edit of the destroyed %s does not reach the record that took its id', (id) => {
  const [a, b] = [device(1), device(2)]
  a.plots.create({ crop: 'leek' })('p')
  sync(a, b)
  a.plots.destroy({ id })
  a.plots.create({ crop: 'new' })(id)
  b.plots.update({ id }, { crop: 'stale' })
  sync(a, b)
  expect([a.plots.find(id), b.plots.find(id)]).toEqual(Array(2).fill({ id, crop: 'new' }))
})

test.each(pairs)(
  'of two records created with one id the older counts, with the edits of both (%i, %i)',
  (first, second) => {
    const [a, b] = [device(first), device(second)]
    a.plots.create({ crop: 'leek', rows: 1 })('p')
    vi.setSystemTime(Date.now() + 1000)
    b.plots.update(b.plots.create({ crop: '', rows: 0 }).orThrow('p'), { rows: 2 })
    vi.useRealTimers()
    sync(a, b)
    expect(b.plots.find('p')).toEqual({ id: 'p', crop: 'leek', rows: 2 })
    a.plots.update({ id: 'p' }, { rows: 3 })
    sync(a, b)
    expect(b.plots.find('p')?.rows).toBe(3)
  },
)

test("a provider's listener that throws does not fail a write that is in the document", () => {
  const onError = vi.fn()
  const { doc, plots } = device(1, { onError })
  doc.on('update', () => {
    throw new Error('No disk')
  })
  expect(plots.create({})('p')).toEqual({ id: 'p' })
  expect(onError.mock.calls).toMatchObject([[{ message: expect.stringContaining('No disk') }]])
})

test('nor does it when the destroyed record came from a clock that is ahead', () => {
  const [a, b] = [device(1), device(2)]
  vi.setSystemTime(Date.now() + 60_000)
  b.plots.create({ crop: 'leek' })('p')
  vi.useRealTimers()
  sync(a, b)
  a.plots.destroy({ id: 'p' })
  new LocalRecord('plots', { storage: yjsStorage(a.doc) }).create({ crop: 'new' })('p')
  b.plots.update({ id: 'p' }, { crop: 'stale' })
  sync(a, b)
  expect(b.plots.find('p')?.crop).toBe('new')
})

test('an update that is relayed with our own origin is seen', () => {
  const [a, b] = [device(1), device(2)]
  a.doc.on('update', (update, origin) => Y.applyUpdate(b.doc, update, origin))
  expect(b.plots.count()).toBe(1)
  a.plots.create({})('p')
  expect(b.plots.count()).toBe(2)
})
