import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Browser, BrowserContext, Page } from 'puppeteer-core'
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest'
import { launch } from '../harness/launch.js'
import { serve, type Site } from '../harness/serve.js'
import { startSyncServer, type SyncServer } from '../harness/sync-server.js'
import { bundlePage } from './indexeddb-tabs.js'
import { run } from './tabs.js'

let site: Site
let folder: string
let server: SyncServer
let browser: Browser
const profiles: BrowserContext[] = []

beforeAll(
  async () => void ([browser, site] = await Promise.all([launch('chromium'), bundlePage('indexeddb').then(serve)])),
)
afterAll(async () => {
  site.close()
  await browser.close()
})
beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'localrecord-'))
  server = await startSyncServer(folder)
})
afterEach(async () => {
  await closeDevices()
  await server.stop()
  rmSync(folder, { recursive: true })
})

const closeDevices = () => Promise.all(profiles.splice(0).map((profile) => profile.close()))

/** A tab that shares no storage with any other. */
async function newProfile(): Promise<Page> {
  profiles.push(await browser.createBrowserContext())
  const tab = await profiles.at(-1)!.newPage()
  await tab.goto(site.url)
  return tab
}

async function device(): Promise<Page> {
  const tab = await newProfile()
  await run(tab, ({ start }, url) => start(url), server.url)
  return tab
}

async function reload(tab: Page, url = server.url): Promise<void> {
  await tab.reload()
  await run(tab, ({ start }, url) => start(url), url)
}

const expectRows = (tab: Page) => expect.poll(() => run(tab, ({ rows }) => rows.all()), { timeout: 90_000 })

test('edits flow both ways, to a yjsStorage too, and a server restart loses nothing', async () => {
  const [a, b] = [await device(), await newProfile()]
  await run(b, ({ openDocument }, url) => openDocument(url), server.url)
  await run(a, ({ rows }) => void rows.create({ a: 1, b: 0 })('x'))
  await expectRows(b).toHaveLength(2)
  await run(b, ({ rows }) => void [rows.update({ id: 'x' }, { b: 2 }), rows.destroy({ id: 'seeded' })])
  await expectRows(a).toEqual([{ id: 'x', a: 1, b: 2 }])
  await server.stop()
  // With both devices gone, only the server's files can have the data.
  await closeDevices()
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
  await Promise.all([reload(a), reload(b)])
  await expectRows(a).toMatchObject([{ a: 7, b: 0 }, { a: 7, b: 0 }, { id: 'doomed' }, { id: 'new' }])
  server = await startSyncServer(folder, server.port)
  const merged = [
    { id: 'seeded', a: 7, b: 8 },
    { id: 'x', a: 7, b: 8 },
    { id: 'new', a: 3 },
  ]
  await expectRows(a).toEqual(merged)
  await expectRows(b).toEqual(merged)
  // With no server, only what the device has kept can show.
  await reload(b, '')
  await expectRows(b).toEqual(merged)
})

test('presence goes on after a commit and a reconnection', async () => {
  const [a, b] = [await device(), await device()]
  const isSameClient = await run(a, async ({ rows, storage }) => {
    const { clientID } = storage.doc
    await storage.commit(() => rows.create({})('committed'))
    return storage.doc.clientID === clientID
  })
  await expectRows(b).toHaveLength(2)
  await server.stop()
  server = await startSyncServer(folder, server.port)
  await run(a, ({ rows }) => void rows.create({})('after'))
  await expectRows(b).toHaveLength(3)
  await run(a, ({ provider }) => provider.setAwarenessField('name', 'A'))
  await expect
    .poll(() => run(b, ({ provider }) => [...provider.awareness!.getStates().values()].map(({ name }) => name)))
    .toContain('A')
  expect(isSameClient).toBe(true)
})

test('50,000 records, over 10 MB, open again after a reload, and reach another device', async () => {
  const tab = await device()
  const bytes = await run(tab, async ({ rows, storage }) => {
    const many = Array.from({ length: 50_000 }, (_, n) => ({ n, text: `Record ${n} `.padEnd(200, 'x') }))
    await storage.commit(() => void rows.createMany(many))
    return JSON.stringify(rows.all()).length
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
  // So large an update from a provider goes past the log.
  await run(other, ({ storage }) => storage.flush())
  for (const each of [tab, other]) {
    await reload(each, '')
    expect(await summary(each)).toEqual([50_001, true])
  }
})
