// Runs the recipes of the manual, as they stand there.
import { once } from 'node:events'
import type { Server } from '@hocuspocus/server'
import type { Browser, Page } from 'puppeteer-core'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { writeRecipes } from '../harness/examples.js'
import { launch } from '../harness/launch.js'
import { bundle, serve, type Site } from '../harness/serve.js'
import { run } from './tabs.js'

const [perUserServer, openSynced, adoptLarge] = ['yjs', 'indexeddb', 'moving-data']
  .flatMap((page) => writeRecipes(`docs/${page}.md`))
  .map((path) => JSON.stringify(path))
const source = `
  import * as lr from 'localrecord'
  import { staticTable } from 'localrecord/static'
  import { openSynced } from ${openSynced}
  import { adoptLarge } from ${adoptLarge}
  Object.assign(window, { lr, adoptLarge, rows: new lr.LocalRecord('rows') })
  window.start = async (...account) => {
    const { storage, firstSync } = await openSynced(...account)
    const rows = new lr.LocalRecord('rows', { storage, seed: staticTable('rows', { seeded: { n: 0 } }) })
    Object.assign(window, { rows, firstSync })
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

async function newProfile(): Promise<Page> {
  const tab = await (await browser.createBrowserContext()).newPage()
  await tab.goto(site.url)
  return tab
}

async function device(userId: string, token = `key-${userId}`): Promise<Page> {
  const tab = await newProfile()
  await run(tab, ({ start }, ...account) => start(...account), `ws://127.0.0.1:${server.address.port}`, userId, token)
  return tab
}
const onFirstSync = (tab: Page) => run(tab, async ({ firstSync, rows }) => [await firstSync, rows.query().pluck('id')])

test('each user gets their own document, and nobody else does', async () => {
  const first = await device('1')
  await run(first, ({ rows }) => void rows.create({ n: 1 })('secret'))
  const second = await device('1')
  await expect.poll(() => onFirstSync(second)).toEqual(['synced', ['seeded', 'secret']])
  expect(await onFirstSync(await device('2'))).toEqual(['synced', ['seeded']])
  expect(await onFirstSync(await device('1', 'key-2'))).toEqual(['refused', ['seeded']])
})

describe('an old key that fills over half of localStorage', () => {
  async function withOldKey(): Promise<Page> {
    const tab = await newProfile()
    await run(tab, () => {
      const rows = Array.from({ length: 300 }, (_, id) => ({ id, text: 'x'.repeat(10_000) }))
      localStorage.setItem('old', JSON.stringify(rows))
    })
    return tab
  }
  const adoptIn = (tab: Page) =>
    run(tab, async ({ adoptLarge, rows }) => ({
      error: await adoptLarge(rows, 'old').catch((error: Error) => error.name),
      count: rows.count(),
      hasKey: 'old' in localStorage,
      hasCopy: !!(await caches.match('old')),
    }))

  test('is too large for adopt alone, and is adopted once by the recipe', async () => {
    const tab = await withOldKey()
    await expect(run(tab, ({ lr, rows }) => lr.adopt(rows, { key: 'old' }))).rejects.toThrow(/no room for both/)
    expect(await adoptIn(tab)).toEqual({ count: 300, hasKey: false, hasCopy: false })
    await run(tab, ({ rows }) => void rows.destroy({ id: 0 }))
    await tab.reload()
    expect(await adoptIn(tab)).toEqual({ count: 299, hasKey: false, hasCopy: false })
  })

  test('stays in the copy while its records do not fit, and is adopted at a later start', async () => {
    const tab = await withOldKey()
    await run(tab, () => {
      // Leaves room for the one array, and not for the keys of its records.
      const used = 'old'.length + localStorage.getItem('old')!.length
      localStorage.setItem('other', ' '.repeat(5 * 2 ** 20 - used - 100))
    })
    expect(await adoptIn(tab)).toEqual({ error: 'QuotaError', count: 0, hasKey: false, hasCopy: true })
    await run(tab, () => localStorage.removeItem('other'))
    await tab.reload()
    expect(await adoptIn(tab)).toEqual({ count: 300, hasKey: false, hasCopy: false })
  })
})
