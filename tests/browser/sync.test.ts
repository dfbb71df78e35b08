import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Browser, Page } from 'puppeteer-core'
import { afterEach, beforeEach, expect, test } from 'vitest'
import { launch } from '../harness/launch.js'
import { startSyncServer, type SyncServer } from '../harness/sync-server.js'
import { run, withTestSite } from './tabs.js'

const openTab = withTestSite()
let folder: string
let server: SyncServer
const browsers: Browser[] = []

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'localrecord-'))
  server = await startSyncServer(folder)
})
afterEach(async () => {
  await Promise.all(browsers.splice(0).map((browser) => browser.close()))
  await server.stop()
  rmSync(folder, { recursive: true })
})

/** A browser with a profile of its own. */
async function device(url = server.url): Promise<Page> {
  browsers.push(await launch('chromium'))
  const tab = await openTab(browsers.at(-1)!)
  await run(tab, ({ openDocument }, url) => openDocument(url), url)
  return tab
}

async function reload(tab: Page, url = server.url): Promise<void> {
  // A later IndexedDB write ends after the earlier ones.
  await run(tab, ({ disk }) => disk.set('flush', 0))
  await tab.reload()
  await run(tab, ({ openDocument }, url) => openDocument(url), url)
}

const expectRows = (tab: Page) => expect.poll(() => run(tab, ({ rows }) => rows.all()), { timeout: 90_000 })

test('edits flow both ways, and a server restart loses nothing', async () => {
  const [a, b] = [await device(), await device()]
  await run(a, ({ rows }) => void rows.create({ a: 1, b: 0 })('x'))
  await expectRows(b).toHaveLength(2)
  await run(b, ({ rows }) => void [rows.update({ id: 'x' }, { b: 2 }), rows.destroy({ id: 'seeded' })])
  await expectRows(a).toEqual([{ id: 'x', a: 1, b: 2 }])
  await server.stop()
  // With both devices gone, only the server's files can have the data.
  await Promise.all(browsers.splice(0).map((browser) => browser.close()))
  server = await startSyncServer(folder)
  await expectRows(await device()).toEqual([{ id: 'x', a: 1, b: 2 }])
})

test('offline edits on both sides merge on reconnecting, also after an offline reload', async () => {
  const [a, b] = [await device(), await device()]
  await run(
    a,
    ({ rows }) =>
      void rows.createMany([
        { id: 'x', a: 1, b: 0 },
        { id: 'doomed', a: 2, b: 0 },
      ]),
  )
  await expectRows(b).toHaveLength(3)
  await server.stop()
  await run(a, ({ rows }) => void [rows.query().updateAll({ a: 7 }), rows.create({ a: 3 })('new')])
  await run(b, ({ rows }) => void [rows.destroy({ id: 'doomed' }), rows.query().updateAll({ b: 8 })])
  await reload(a)
  await expectRows(a).toMatchObject([{ a: 7, b: 0 }, { a: 7, b: 0 }, { id: 'doomed' }, { id: 'new' }])
  server = await startSyncServer(folder, server.port)
  const merged = [
    { id: 'seeded', a: 7, b: 8 },
    { id: 'x', a: 7, b: 8 },
    { id: 'new', a: 3 },
  ]
  await expectRows(a).toEqual(merged)
  await expectRows(b).toEqual(merged)
})

test('50,000 records, over 10 MB, open again after a reload, and reach another device', async () => {
  const tab = await device()
  const bytes = await run(tab, ({ rows, size }) => {
    rows.createMany(Array.from({ length: 50_000 }, (_, n) => ({ n, text: `Record ${n} `.padEnd(200, 'x') })))
    return size()
  })
  expect(bytes).toBeGreaterThan(10_000_000)
  const summary = (page: Page) =>
    run(page, ({ rows }) => [
      rows.count(),
      rows
        .query()
        .pluck('n')
        .slice(1)
        .every((n, i) => n === i),
    ])
  const other = await device()
  await expect.poll(() => summary(other), { timeout: 90_000 }).toEqual([50_001, true])
  await reload(tab, '')
  expect(await summary(tab)).toEqual([50_001, true])
})
