import { describe, expect, test } from 'vitest'
import { CASES, countIn, idsIn, logEmptied, reopen, start, withTabs } from './indexeddb-tabs.js'
import type { TestWindow } from './page.js'
import { run } from './tabs.js'

describe.each(CASES)('%s, %s', (name, kind) => {
  const { blank, opened } = withTabs(name, kind)

  test('writes just before a reload are kept', async () => {
    const tab = await opened()
    for (const round of [1, 2, 3]) {
      await Promise.all([
        tab.waitForNavigation(),
        run(tab, ({ rows }) => {
          setTimeout(() => {
            for (let n = 0; n < 20; n++) rows.create({ n })()
            location.reload()
          })
        }),
      ])
      expect(await countIn(await start(tab))).toBe(1 + 20 * round)
    }
  })

  test('writes just before a close, and in pagehide, are kept', async () => {
    const tab = await opened()
    await run(tab, ({ rows }) => addEventListener('pagehide', () => rows.create({})('on reload')))
    await reopen(tab)
    await run(tab, async ({ rows, holdDatabase }) => {
      // Firefox cuts a pagehide listener short when it ends the tab's process. A popup's process goes on.
      const popup = open('/') as unknown as TestWindow & Window
      await new Promise((resolve) => popup.addEventListener('load', resolve))
      await popup.start()
      await holdDatabase()
      await new Promise((resolve) => {
        popup.addEventListener('pagehide', () => resolve(popup.rows.create({})('on close')))
        popup.close()
      })
      rows.create({})('before close')
    })
    await tab.close()
    const next = await opened()
    await expect
      .poll(async () => new Set(await idsIn(next)))
      .toEqual(new Set(['seeded', 'on reload', 'on close', 'before close']))
    await logEmptied(next)
    expect(await countIn(await reopen(next))).toBe(4)
  })

  test('three tabs that create at once each show all', async () => {
    const tabs = [await opened(), await opened(), await opened()]
    const at = Date.now() + 300
    await Promise.all(
      tabs.map((tab) => run(tab, ({ inStep, rows }, at) => inStep(at, 150, (n) => rows.create({ n })()), at)),
    )
    for (const tab of tabs) await expect.poll(() => countIn(tab)).toBe(451)
    await logEmptied(tabs[0]!)
    expect(await countIn(await reopen(tabs[0]!))).toBe(451)
    for (const tab of tabs) expect(await run(tab, ({ errors }) => errors)).toEqual([])
  })

  test('a tab that opens while a flush waits for the disk misses nothing', async () => {
    const [writer, late] = [await opened(), await blank()]
    await run(writer, async ({ rows, storage, holdDatabase }) => {
      await holdDatabase()
      rows.create({})('in the flush')
      void storage.flush()
    })
    await run(late, (page) => void (page.opening = page.start()))
    await run(writer, ({ rows, storage, releaseDatabase }) => {
      rows.create({})('while it opens')
      releaseDatabase()
      return storage.flush()
    })
    await run(late, ({ opening }) => opening)
    await expect.poll(() => idsIn(late)).toEqual(['seeded', 'in the flush', 'while it opens'])
  })

  test('a tab that opens again and again while another flushes and compacts misses nothing', async () => {
    const [writer, late] = [await opened(), await blank()]
    await run(writer, (page) => {
      page.written = 0
      page.writing = (async () => {
        while (!page.isDone) {
          page.rows.create({})(page.written++)
          // Large enough that every third flush compacts.
          page.rows.update({ id: 'seeded' }, { a: page.noise(30_000) })
          await page.storage.flush()
        }
      })()
    })
    for (let round = 0; round < 5; round++) {
      await reopen(late)
      // Yjs holds back all that follows a missed update, so the tab would never get past it.
      const written = await run(writer, (page) => page.written)
      await expect.poll(() => countIn(late)).toBeGreaterThan(written + 3)
    }
    const written = await run(writer, async (page) => {
      page.isDone = true
      await page.writing
      return page.written
    })
    await expect.poll(() => countIn(late)).toBe(written + 1)
    expect((await run(late, ({ rowKeys }) => rowKeys())).length).toBeLessThan(written / 2)
  })

  test('a page back from the back/forward cache catches up with the database and the log', async () => {
    const [other, tab] = [await opened(), await opened()]
    await run(tab, (page) => {
      // Puppeteer loses track of a page that Firefox has restored, so the page reports through localStorage.
      addEventListener('pageshow', ({ persisted }) => {
        const report = () => localStorage.setItem('shown', JSON.stringify([persisted, page.rows.query().pluck('id')]))
        page.rows.subscribe(report)
        report()
      })
    })
    await tab.goto(`${tab.url()}elsewhere`)
    await run(other, async ({ rows, storage }) => {
      rows.create({})('stored')
      await storage.flush()
      // With no connection to be had, the next write stays in the log.
      IDBDatabase.prototype.transaction = () => {
        throw new DOMException('broken', 'UnknownError')
      }
      rows.create({})('logged')
    })
    await run(tab, () => void setTimeout(() => history.back()))
    await expect
      .poll(() => run(other, () => JSON.parse(localStorage.getItem('shown')!)))
      .toEqual([true, ['seeded', 'stored', 'logged']])
  })

  test('a commit of more than the log holds is stored, and another tab sees it', async () => {
    const [tab, other] = [await opened(), await opened()]
    const refusal = await run(tab, async ({ rows, storage, errorOf }) => {
      const many = Array.from({ length: 120 }, (_, n) => ({ n, text: 'x'.repeat(100_000) }))
      const outcome = [await errorOf(() => rows.createMany(many)), rows.count()]
      await storage.commit(() => rows.createMany(many))
      return outcome
    })
    expect(refusal).toEqual(['QuotaError', 1])
    await expect.poll(() => countIn(other)).toBe(121)
    await other.close()
    expect(await countIn(await reopen(tab))).toBe(121)
  })

  test('erase empties every tab, and none writes the data back', async () => {
    const [tab, idle, busy] = [await opened(), await opened(), await opened()]
    await run(tab, ({ rows, storage }) => (rows.create({})('secret'), storage.flush()))
    await run(busy, (page) => {
      page.refusal = page.errorOf(() => page.inStep(Date.now(), Infinity, () => page.rows.create({})()))
    })
    await expect.poll(() => countIn(idle)).toBeGreaterThan(10)
    await run(tab, ({ storage }) => storage.erase())
    expect(await run(busy, ({ refusal }) => refusal)).toBe('StorageUnavailableError')
    for (const each of [tab, idle, busy]) {
      await expect.poll(() => idsIn(each)).toEqual(['seeded'])
      expect(
        await run(each, async ({ rows, storage, errorOf }) => [
          await errorOf(() => rows.create({})()),
          await errorOf(storage.flush),
        ]),
      ).toEqual(['StorageUnavailableError', 'StorageUnavailableError'])
    }
    await expect.poll(() => run(tab, () => Object.keys(localStorage))).toEqual([])
    expect(await run(tab, ({ databaseNames }) => databaseNames())).toEqual([])
    expect(await idsIn(await reopen(idle))).toEqual(['seeded'])
  })

  test('what an old tab fills in on a seed again, after a move, is moved or listed', async () => {
    const [tab, oldTab] = [await opened(), await blank()]
    const move = () => run(tab, ({ lr, old, rows }) => lr.moveData([old], [rows]))
    const fillIn = async (fields: object) => {
      await expect.poll(() => run(oldTab, ({ old }) => old.find('seeded').a)).toBe(0)
      await run(oldTab, ({ old }, fields) => void old.update({ id: 'seeded' }, fields), fields)
      await expect.poll(() => run(tab, ({ old }) => old.find('seeded'))).toMatchObject(fields)
    }
    await fillIn({ a: 'first' })
    await move()
    await fillIn({ a: 'second', b: 1 })
    expect(await move()).toEqual({ moved: 0, conflicts: [{ collection: 'rows', id: 'seeded' }] })
    expect(await run(tab, ({ old, rows }) => [old.find('seeded').a, rows.find('seeded').a])).toEqual([
      'second',
      'first',
    ])
  })

  test('moveData in two tabs at once moves each record once, out of a nearly full localStorage', async () => {
    const tabs = [await blank(), await blank()]
    await run(tabs[0]!, ({ old }) => {
      old.destroy({ id: 'seeded' })
      old.createMany(Array.from({ length: 200 }, (_, n) => ({ n, text: 'x'.repeat(10_000) })))
      for (let n = 200; n < 400; n++) old.create({ n, text: 'x'.repeat(10_000) })()
    })
    await expect.poll(() => run(tabs[1]!, ({ old }) => old.count())).toBe(400)
    const results = await Promise.all(
      tabs.map((tab) =>
        run(tab, (page) => {
          void page.start()
          return page.lr.moveData([page.old], [page.rows])
        }),
      ),
    )
    expect(results.sort((a, b) => a.moved - b.moved)).toEqual([
      { moved: 0, conflicts: [] },
      { moved: 400, conflicts: [] },
    ])
    const numbers = Array.from({ length: 400 }, (_, n) => n)
    for (const tab of [tabs[0]!, await reopen(tabs[1]!)]) {
      await expect.poll(() => run(tab, ({ rows }) => rows.query().pluck('n'))).toEqual(numbers)
      await expect.poll(() => run(tab, ({ old }) => old.query().pluck('id'))).toEqual(['seeded'])
    }
  })

  if (kind !== 'indexeddb') return

  test('two tabs do not answer each other’s compaction with another', async () => {
    const [a, b] = [await opened(), await opened()]
    for (const id of ['first', 'second'])
      await run(a, ({ storage, rows, noise }, id) => storage.commit(() => void rows.create({ a: noise(1e5) })(id)), id)
    const [compacted, ...others] = await run(a, ({ rowKeys }) => rowKeys())
    expect(others).toEqual([])
    for (const tab of [b, a, b]) await run(tab, ({ rows, storage }) => (rows.create({})(), storage.flush()))
    expect(await run(a, ({ rowKeys }) => rowKeys())).toContain(compacted)
  })

  test('it opens what y-indexeddb wrote, and y-indexeddb opens what it wrote', async () => {
    const tab = await blank()
    await run(tab, async (page) => {
      await page.openDocument()
      page.rows.create({ at: new Date(5) })('theirs')
      page.rows.destroy({ id: 'seeded' })
      // A read waits for the earlier writes to its own store, and only for those.
      const counting = page.disk.db!.transaction('updates').objectStore('updates').count()
      await new Promise((resolve) => counting.addEventListener('success', resolve))
    })
    await reopen(tab)
    expect(await run(tab, ({ rows }) => rows.all().map(({ id, at }) => [id, at.getTime()]))).toEqual([['theirs', 5]])
    await run(tab, ({ rows, storage }) => (rows.create({})('ours'), storage.close()))
    await tab.reload()
    await run(tab, ({ openDocument }) => openDocument())
    expect(await idsIn(tab)).toEqual(['theirs', 'ours'])
  })
})
