// On a full Web Storage a destroy has no journal, so it can be cut short.
import { describe, expect, test } from 'vitest'
import { QuotaError, type WebStorage } from '../index.js'
import { all, connectedApp, syncedApp } from '../testing/backend.js'
import { garden } from '../testing/planner.js'
import { dump, filledCopy, ids, reopen } from '../testing/storages.js'
import { Browser } from '../testing/tabs.js'

const byId = (rows: Iterable<any>) => Object.fromEntries(Array.from(rows, (row) => [row.id, row]))

/** A page that makes no more than this many writes. */
function dyingAfter(writes: number, storage: WebStorage) {
  return reopen(storage, (method, call) => {
    if (/^(set|remove)Item$/.test(method) && writes-- <= 0) throw new Error('Dead')
    return call()
  })
}

describe.each([
  ['a record', (app: any) => app.notes.destroy({ id: 'note' })],
  ['a cascade', (app: any) => app.projects.destroy(garden)],
])('the destroy of %s', (_, destroy) => {
  test.each([0, 100])('leaves all as the server has it, wherever its page dies, with %d room', async (room) => {
    let hasDied = true
    for (let writes = 0; hasDied; writes++) {
      const { remote, ...first } = await syncedApp()
      remote.notes.set('note', { text: 'x'.repeat(2000) })
      remote.projects.set('garden', { name: 'x'.repeat(2000) })
      await first.sent()
      const full = filledCopy(first.storage, room)
      try {
        destroy(connectedApp({ storage: dyingAfter(writes, full), remote }))
        hasDied = false
      } catch (error) {
        if (!String(error).includes('Dead')) throw error
      }
      const next = connectedApp({ storage: filledCopy(full, Infinity), remote })
      await next.sent()
      expect(all(next).map((each) => byId(each.all()))).toEqual(all(remote).map(({ rows }) => byId(rows.values())))
      expect(Object.keys(dump(next.storage)).filter((key) => key.includes('destroying'))).toEqual([])
    }
  })

  test('has no row pulled again once it is stored', async () => {
    const { remote, storage } = await syncedApp()
    const app = connectedApp({ storage: filledCopy(storage), remote })
    destroy(app)
    await app.sent()
    expect(all(remote).map(({ cursors }) => cursors)).toEqual([
      [null, 1],
      [null, 2],
      [null, 1],
    ])
  })
})

test.each([0, 200])('a destroy that does not fit in %d characters leaves the storage as it was', async (room) => {
  const { remote, ...first } = await syncedApp()
  for (let i = 0; i < 50; i++) remote.notes.set(`note${i}`, { text: 'Soon' })
  await first.sent()
  const { notes, storage } = connectedApp({ storage: filledCopy(first.storage, room), remote })
  const before = dump(storage)
  expect(() => notes.destroyAll()).toThrow(QuotaError)
  expect(dump(storage)).toEqual(before)
})

test('a cascade uses the room that is kept for its children, when its parent’s is spent', async () => {
  const { remote, ...first } = await syncedApp()
  first.projects.create({})('yard')
  await first.sent()
  first.projects.destroy({ id: 'yard' })
  const { projects } = connectedApp({ storage: filledCopy(first.storage), remote })
  projects.destroy(garden)
  expect(projects.all()).toEqual([])
})

test('a destroy removes nothing from a storage that two tabs have overfilled', async () => {
  const tab = new Browser().open()
  const { notes, pending } = await syncedApp({ storage: tab.storage })
  tab.quota = tab.used - 2000
  expect(() => notes.destroy({ id: 'note' })).toThrow(QuotaError)
  expect([ids(notes.all()), pending()]).toEqual([['note'], []])
})
