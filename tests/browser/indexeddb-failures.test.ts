import { mkdtempSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { findRenderer } from '../harness/find-renderer.js'
import { launch } from '../harness/launch.js'
import { bundle, serve } from '../harness/serve.js'
import {
  CASES,
  bundlePage,
  countIn,
  errorsIn,
  idsIn,
  logEmptied,
  optionsFor,
  reopen,
  start,
  withTabs,
} from './indexeddb-tabs.js'
import { run } from './tabs.js'

describe.each(CASES)('%s, %s', (name, kind) => {
  const { blank, opened } = withTabs(name, kind)

  test('writes are kept when the tab’s process ends between the log and the database', async () => {
    const [browser, site] = await Promise.all([launch(name), bundlePage(kind).then(serve)])
    onTestFinished(async () => {
      site.close()
      await browser.close()
    })
    // Both now, as Puppeteer cannot open a tab beside one that has crashed.
    const [next, doomed] = [await browser.newPage(), await browser.newPage()]
    await doomed.goto(site.url)
    const endProcess = await findRenderer(doomed)
    const logged = await run(await start(doomed), async ({ rows, storage, holdDatabase, logKeys }) => {
      rows.create({})('stored')
      await storage.flush()
      await holdDatabase()
      addEventListener('pagehide', () => rows.create({})('it was warned'))
      for (let n = 0; n < 100; n++) rows.create({ n })(n)
      void storage.flush()
      return logKeys().length
    })
    expect(logged).toBe(100)
    endProcess()
    await next.goto(site.url)
    expect(await idsIn(await start(next))).toEqual(['seeded', 'stored', ...Array.from({ length: 100 }, (_, n) => n)])
    await logEmptied(next)
    expect(await countIn(await reopen(next))).toBe(102)
  })

  test('a full log refuses the write whole, and has room again after a flush', async () => {
    const tab = await opened()
    const { kept, ...outcome } = await run(tab, async ({ rows, storage }) => {
      const refusals: string[] = []
      let kept = 0
      // Down to the smallest write, so that the room it takes first is shown to be enough.
      for (const size of [200_000, 5000, 100, 0]) {
        try {
          for (; kept < 1000; kept++) rows.create({ text: '棚'.repeat(size) })(kept)
        } catch (error) {
          refusals.push((error as Error).name)
        }
      }
      const unacknowledged = rows.count() - 1 - kept
      await storage.flush()
      rows.create({ text: '棚'.repeat(200_000) })('after')
      return { kept, refusals, unacknowledged }
    })
    expect(outcome).toEqual({ refusals: Array(4).fill('QuotaError'), unacknowledged: 0 })
    expect(await errorsIn(tab)).toEqual([])
    expect(await countIn(await reopen(tab))).toBe(kept + 2)
  })

  test('a transaction that aborts after its request succeeded is reported once, and tried again', async () => {
    const tab = await opened()
    const outcome = await run(tab, async (page) => {
      // oxlint-disable-next-line typescript/unbound-method
      page.add = IDBObjectStore.prototype.add
      IDBObjectStore.prototype.add = function (value) {
        const request = page.add.call(this, value)
        request.addEventListener('success', () => this.transaction.abort())
        return request
      }
      page.rows.create({})('kept')
      const failures = [await page.errorOf(page.storage.flush), await page.errorOf(page.storage.flush)]
      return { failures, logged: page.logKeys().length, stored: await page.rowKeys(), told: page.errors }
    })
    const error = 'StorageUnavailableError'
    expect(outcome).toEqual({ failures: [error, error], logged: 1, stored: [], told: [error] })
    await run(tab, ({ add }) => void (IDBObjectStore.prototype.add = add))
    await logEmptied(tab)
    expect(await idsIn(await reopen(tab))).toEqual(['seeded', 'kept'])
  })

  test('a connection that was closed without a word is reported and replaced', async () => {
    const tab = await opened()
    await run(tab, async ({ rows, storage }) => {
      // oxlint-disable-next-line typescript/unbound-method
      const { transaction } = IDBDatabase.prototype
      IDBDatabase.prototype.transaction = function (...parameters) {
        IDBDatabase.prototype.transaction = transaction
        this.close()
        return transaction.apply(this, parameters)
      }
      rows.create({})('first')
      await storage.flush()
      rows.create({})('second')
    })
    await logEmptied(tab)
    expect(await errorsIn(tab)).toEqual(['StorageUnavailableError'])
    expect(await idsIn(await reopen(tab))).toEqual(['seeded', 'first', 'second'])
  })

  test('where site data is blocked, open and writes say so, and reads give the seeds', async () => {
    const tab = await blank()
    const outcome = await run(tab, () => {
      const frame = Object.assign(document.createElement('iframe'), { sandbox: 'allow-scripts' })
      frame.srcdoc = `<script type="module">
        import '${location.origin}/page.js'
        const failures = [await errorOf(start), await errorOf(() => rows.create({})()), await errorOf(storage.erase)]
        parent.postMessage([failures, rows.query().pluck('id')], '*')
      </script>`
      document.body.append(frame)
      return new Promise((resolve) => addEventListener('message', ({ data }) => resolve(data)))
    })
    expect(outcome).toEqual([Array(3).fill('StorageUnavailableError'), ['seeded']])
  })

  test('a damaged log entry is reported once and set aside, and the page’s later entries are kept', async () => {
    const tab = await opened()
    const damaged = await run(tab, async ({ rows, holdDatabase, logKeys }) => {
      await holdDatabase()
      for (const id of ['before', 'damaged', 'after']) rows.create({ n: 0 })(id)
      rows.update({ id: 'before' }, { n: 1 })
      const key = logKeys()[1]
      localStorage.setItem(key, localStorage.getItem(key)!.slice(0, -8))
      return localStorage.getItem(key)
    })
    const kept = [{ id: 'seeded' }, { id: 'before', n: 1 }, { id: 'after', n: 0 }]
    expect(await run(await reopen(tab), ({ rows }) => rows.all())).toMatchObject(kept)
    expect(await errorsIn(tab)).toEqual(['DamagedRecordError'])
    await logEmptied(tab)
    expect(await run(await reopen(tab), ({ rows }) => rows.all())).toMatchObject(kept)
    expect(await run(tab, async ({ errors, setAside }) => [errors, await setAside()])).toEqual([[], [damaged]])
  })

  test('a log key that another tab removes is not taken for stored', async () => {
    const [tab, other] = [await opened(), await blank()]
    await run(tab, async ({ rows, storage, holdDatabase }) => {
      await holdDatabase()
      void storage.flush()
      await new Promise((resolve) => setTimeout(resolve))
      rows.create({ n: 0 })('swept')
    })
    await expect.poll(() => run(other, ({ logKeys }) => logKeys().length)).toBe(1)
    await run(other, () => Object.keys(localStorage).forEach((key) => localStorage.removeItem(key)))
    await expect.poll(() => run(tab, ({ events }) => events)).toBeGreaterThan(0)
    await run(tab, async ({ rows, storage, releaseDatabase }) => {
      rows.create({ n: 1 })('later')
      releaseDatabase()
      await storage.flush()
    })
    expect(await idsIn(await reopen(tab))).toEqual(['seeded', 'swept', 'later'])
  })

  test('after localStorage.clear(), the next write puts the log back before the page can die', async () => {
    const tab = await opened()
    await run(tab, async ({ rows, holdDatabase }) => {
      await holdDatabase()
      rows.create({ n: 0 })('cleared')
      localStorage.clear()
      rows.update({ id: 'cleared' }, { n: 1 })
    })
    expect(await run(await reopen(tab), ({ rows }) => rows.find('cleared'))).toEqual({ id: 'cleared', n: 1 })
  })

  test('a large value whose file is missing from the profile is reported, and the rest opens', async () => {
    const userDataDir = mkdtempSync(join(tmpdir(), 'localrecord-'))
    const site = await serve(await bundlePage(kind))
    onTestFinished(() => {
      site.close()
      rmSync(userDataDir, { recursive: true, force: true })
    })
    async function visit<R>(act: Parameters<typeof run<[], R>>[1]) {
      const browser = await launch(name, { userDataDir })
      try {
        const tab = await browser.newPage()
        await tab.goto(site.url)
        return await run(await start(tab), act)
      } finally {
        await browser.close()
      }
    }
    await visit(async ({ rows, storage, noise }) => {
      await storage.commit(() => rows.create({ text: noise(3_000_000) })('large'))
      rows.create({})('small')
      await storage.close()
    })
    const files = readdirSync(userDataDir, { recursive: true, encoding: 'utf8' })
      .map((file) => join(userDataDir, file))
      .filter((file) => /\.(blob|files)\//.test(file) && statSync(file).size > 1_000_000)
    expect(files).toHaveLength(1)
    const [file, kept] = [files[0]!, join(userDataDir, 'kept')]
    renameSync(file, kept)
    const outcome = () =>
      visit(async ({ rows, storage, errors }) => (await storage.flush(), [rows.query().pluck('id'), errors]))
    expect(await outcome()).toEqual([['seeded', 'small'], ['DamagedRecordError']])
    await visit(({ rows, storage, noise }) => storage.commit(() => void rows.create({ text: noise(2e5) })('more')))
    // Chromium says that it is gone for good. Firefox does not, so there the row stays, through compaction too.
    if (name === 'firefox') renameSync(kept, file)
    expect(await outcome()).toEqual([['seeded', ...(name === 'firefox' ? ['large'] : []), 'small', 'more'], []])
  })

  test('in a worker, open and erase reject with the cause', async () => {
    const entry = { source: `export * from 'localrecord/${kind}'`, from: new URL('.', import.meta.url) }
    const [tab, site] = [await blank(), await serve(await bundle(entry, optionsFor()))]
    onTestFinished(() => site.close())
    await tab.goto(site.url)
    const outcome = await run(tab, () => {
      const source = `
        const [make] = Object.values(await import('${location.origin}/page.js'))
        const calls = [make('rows').open(), make('rows').erase()]
        postMessage((await Promise.allSettled(calls)).map(({ reason }) => String(reason)))`
      const worker = new Worker(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })), {
        type: 'module',
      })
      return new Promise((resolve, reject) => {
        worker.addEventListener('message', ({ data }) => resolve(data))
        worker.addEventListener('error', ({ message }) => reject(new Error(message)))
      })
    })
    expect(outcome).toEqual(Array(2).fill(expect.stringMatching(/^StorageUnavailableError.*a worker/)))
  })
})
