// Runs the recipes of docs/yjs.md, as they stand there.
import { once } from 'node:events'
import type { Server } from '@hocuspocus/server'
import type { Browser, Page } from 'puppeteer-core'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { writeRecipes } from '../harness/examples.js'
import { launch } from '../harness/launch.js'
import { bundle, serve, type Site } from '../harness/serve.js'
import { run } from './tabs.js'

const [openDocument, moveToYjs, perUserServer] = writeRecipes('docs/yjs.md').map((path) => JSON.stringify(path))
const source = `
  import { LocalRecord } from 'localrecord'
  import { staticTable } from 'localrecord/static'
  import { openDocument } from ${openDocument}
  import { moveToYjs } from ${moveToYjs}
  const seed = staticTable('rows', { gone: { n: 0 } })
  window.old = new LocalRecord('rows', { seed })
  window.start = async (...account) => {
    const { storage, disk, firstSync } = await openDocument(...account)
    const rows = new LocalRecord('rows', { storage, seed })
    Object.assign(window, { rows, disk, firstSync, move: () => moveToYjs([old], [rows], storage, disk) })
  }`

let site: Site
let server: Server
let browser: Browser

beforeAll(async () => {
  site = await serve(await bundle({ source, from: new URL('..', import.meta.url) }))
  server = (await import(JSON.parse(perUserServer!))).perUserServer(
    async (token: string) => /^key-(.+)/.exec(token)?.[1],
  )
  await once(server.httpServer.listen(0, '127.0.0.1'), 'listening')
  browser = await launch('chromium')
})
afterAll(async () => {
  await browser.close()
  await server.destroy()
  site.close()
})

async function start(tab: Page, userId: string, token = `key-${userId}`) {
  await tab.goto(site.url)
  await run(tab, ({ start }, ...account) => start(...account), `ws://127.0.0.1:${server.address.port}`, userId, token)
  return tab
}
const device = async (userId: string, token?: string) =>
  start(await (await browser.createBrowserContext()).newPage(), userId, token)
const onFirstSync = (tab: Page) => run(tab, async ({ firstSync, rows }) => [await firstSync, rows.query().pluck('id')])

test('each user gets their own document, and nobody else does', async () => {
  const first = await device('1')
  await run(first, ({ rows }) => void rows.create({ n: 1 })('secret'))
  const second = await device('1')
  await expect.poll(() => onFirstSync(second)).toEqual(['synced', ['gone', 'secret']])
  expect(await onFirstSync(await device('2'))).toEqual(['synced', ['gone']])
  expect(await onFirstSync(await device('1', 'key-2'))).toEqual(['refused', ['gone']])
})

test('localStorage data moves into the document once, and stays where it was if the disk fails', async () => {
  // Refused by the server, so that only this device's disk can hold the data.
  const restart = (tab: Page) => start(tab, '3', 'none')
  const tab = await device('3', 'none')
  const state = () => run(tab, ({ rows, old }) => [rows.query().pluck('n'), old.query().pluck('n')])
  await run(
    tab,
    ({ old }) =>
      void [
        old.destroy({ id: 'gone' }),
        old.createMany([
          { id: 'b', n: 1 },
          { id: 'a', n: 2 },
        ]),
      ],
  )

  const failed = await run(tab, ({ move, disk }) => {
    const begin = disk.db!.transaction.bind(disk.db)
    disk.db!.transaction = (stores, mode, options) => {
      const saving = begin(stores, mode, options)
      if (options) queueMicrotask(() => saving.abort())
      return saving
    }
    return move().catch(() => 'failed')
  })
  expect([failed, await state()]).toEqual([
    'failed',
    [
      [1, 2],
      [1, 2],
    ],
  ])

  await run(tab, ({ rows, disk }) => (rows.update({ id: 'a' }, { n: 3 }), disk.set('flush', 0)))
  await run(tab, ({ old }) => void old.create({ n: 4 })('from an old tab'))
  await run(await restart(tab), ({ move }) => move())
  await run(await restart(tab), ({ move }) => move())
  expect(await state()).toEqual([[1, 3, 4], [0]])
})
