// A write that the document can pass on to nobody must throw.
import { describe, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { LocalRecord, StorageUnavailableError, transaction } from '../../index.js'
import { yjsStorage } from '../../entries/yjs.js'

function device(doc = new Y.Doc()) {
  const onError = vi.fn()
  return { doc, onError, plots: new LocalRecord<any>('plots', { storage: yjsStorage(doc), onError }) }
}

function throwOnce(doc: Y.Doc, event: string): void {
  doc.once(event as 'update', () => {
    throw new Error('The connection is closing')
  })
}

describe('after a listener of the document has thrown', () => {
  test.each(['update', 'updateV2', 'afterTransactionCleanup'])(
    'on %s, later writes throw and change nothing',
    (event) => {
      const { doc, plots, onError } = device()
      throwOnce(doc, event)
      plots.create({ rows: 1 })('a')
      expect(onError).toHaveBeenCalledOnce()
      for (const write of [
        () => plots.create({ rows: 2 })('b'),
        () => plots.update({ id: 'a' }, { rows: 3 }),
        () => transaction(() => plots.destroy({ id: 'a' })),
      ]) {
        expect(write).toThrow(StorageUnavailableError)
        expect(write).toThrow(/The connection is closing.*Reload/)
      }
      expect(plots.all()).toEqual([{ id: 'a', rows: 1 }])
    },
  )

  test.each([
    ["another device's update", (doc: Y.Doc) => Y.applyUpdate(doc, Y.encodeStateAsUpdate(withText(new Y.Doc())))],
    ["the app's own write", withText],
  ])('in %s, writes throw too', (_, change) => {
    const { doc, plots } = device()
    throwOnce(doc, 'update')
    expect(() => change(doc)).toThrow('The connection is closing')
    expect(() => plots.create({})()).toThrow(StorageUnavailableError)
  })

  test.each(['afterTransaction', 'afterAllTransactions'])(
    'on %s, which Yjs survives, writes are passed on',
    (event) => {
      const [here, there] = [device(), device()]
      here.doc.on('update', (update) => Y.applyUpdate(there.doc, update))
      throwOnce(here.doc, event)
      here.plots.create({ rows: 1 })('a')
      here.plots.create({ rows: 2 })('b')
      expect(there.plots.query().pluck('rows')).toEqual([1, 2])
    },
  )
})

function withText(doc: Y.Doc): Y.Doc {
  doc.getText('essay').insert(0, 'Hello')
  return doc
}

describe('with a version of Yjs that has no isDestroyed', () => {
  const oldDocument = () => Object.defineProperty(new Y.Doc(), 'isDestroyed', { get: () => undefined, set() {} })

  test('a destroyed document can be read, and not written to', () => {
    const { doc, plots } = device(oldDocument())
    plots.create({ rows: 1 })('a')
    doc.destroy()
    expect(() => plots.create({ rows: 2 })()).toThrow(/was destroyed/)
    expect(() => plots.destroy({ id: 'a' })).toThrow(StorageUnavailableError)
    expect(plots.all()).toEqual([{ id: 'a', rows: 1 }])
  })

  test('so is one that was destroyed before it had a storage', () => {
    const doc = oldDocument()
    doc.destroy()
    expect(() => device(doc).plots.create({})()).toThrow(/was destroyed/)
  })
})
