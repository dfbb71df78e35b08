// What largeStorage does in real tabs, beyond what it shares with indexedDbStorage.
import type { Page } from 'puppeteer-core'
import { describe, expect, test } from 'vitest'
import { countIn, errorsIn, logEmptied, reopen, withTabs } from './indexeddb-tabs.js'
import { BROWSERS, run } from './tabs.js'

const RECORDS = 200

describe.each(BROWSERS)('%s', (name) => {
  const { opened } = withTabs(name, 'large')

  async function threeTabsWithRecords(): Promise<Page[]> {
    const tabs = [await opened(), await opened(), await opened()]
    const records = Array.from({ length: RECORDS }, (_, id) => ({ id, f0: 0, f1: 0, f2: 0 }))
    await run(tabs[0]!, ({ rows }, records) => void rows.createMany(records), records)
    for (const tab of tabs) await expect.poll(() => countIn(tab)).toBe(RECORDS + 1)
    return tabs
  }

  test('tabs that change different fields at once keep every change, though two close at once', async () => {
    const tabs = await threeTabsWithRecords()
    const at = Date.now() + 300
    await Promise.all(
      tabs.map(async (tab, who) => {
        await run(
          tab,
          ({ inStep, rows }, at, who, count) => inStep(at, count, (id) => rows.update({ id }, { [`f${who}`]: 1 })),
          at,
          who,
          RECORDS,
        )
        if (who) await tab.close()
      }),
    )
    const whole = (tab: Page) => run(tab, ({ rows }) => rows.where({ f0: 1, f1: 1, f2: 1 }).length)
    await expect.poll(() => whole(tabs[0]!)).toBe(RECORDS)
    await logEmptied(tabs[0]!)
    expect([await errorsIn(tabs[0]!), await whole(await reopen(tabs[0]!))]).toEqual([[], RECORDS])
  })

  test('a destroy beats an update that is made at once', async () => {
    const [destroyer, updater] = await threeTabsWithRecords()
    const at = Date.now() + 300
    await Promise.all([
      run(destroyer!, ({ inStep, rows }, at, count) => inStep(at, count, (id) => rows.destroy({ id })), at, RECORDS),
      run(
        updater!,
        ({ inStep, rows }, at, count) => inStep(at, count, (id) => rows.find(id) && rows.update({ id }, { f1: 1 })),
        at,
        RECORDS,
      ),
    ])
    for (const tab of [destroyer!, updater!]) await expect.poll(() => countIn(tab)).toBe(1)
    expect(await countIn(await reopen(updater!))).toBe(1)
  })

  test('exclusive counts every increment, whether the last is in the log or already in the database', async () => {
    const tabs = [await opened(), await opened(), await opened()]
    await Promise.all(
      tabs.map((tab, who) =>
        run(
          tab,
          async ({ lr, rows, storage }, who) => {
            for (let i = 0; i < 100; i++) {
              await lr.exclusive(() => rows.update({ id: 'seeded' }, ({ a }: any) => ({ a: a + 1 })))
              if (who) void storage.flush()
            }
          },
          who,
        ),
      ),
    )
    for (const tab of [...tabs, await opened()])
      await expect.poll(() => run(tab, ({ rows }) => rows.find('seeded').a)).toBe(300)
  })

  test.runIf(name === 'chromium')('storing an update leaves no second copy of the record in memory', async () => {
    const tab = await opened()
    const session = await tab.createCDPSession()
    async function heap() {
      await session.send('HeapProfiler.collectGarbage')
      return (await session.send('Runtime.getHeapUsage')).usedSize
    }
    await run(tab, async ({ rows, storage, noise }) => {
      const many = Array.from({ length: 2000 }, (_, id) => ({ id, n: 0, text: noise(4000) }))
      await storage.commit(() => rows.createMany(many))
    })
    await countIn(await reopen(tab))
    const before = await heap()
    await run(tab, async ({ rows, storage }) => {
      for (let id = 0; id < 2000; id++) rows.update({ id }, { n: 1 })
      await storage.flush()
    })
    expect(await heap()).toBeLessThan(1.25 * before)
  })

  test('an edit rewrites one small row, and updates leave no history', async () => {
    const tab = await opened()
    const [before, largest, written, after] = await run(tab, async ({ rows, storage, noise, rowBytes, sizeOf }) => {
      const many = Array.from({ length: 5000 }, (_, id) => ({ id, n: 0, text: noise(400) }))
      await storage.commit(() => rows.createMany(many))
      const bytes = await rowBytes()
      let sizes: number[] = []
      // oxlint-disable-next-line typescript/unbound-method
      const { add } = IDBObjectStore.prototype
      IDBObjectStore.prototype.add = function (row) {
        sizes.push(sizeOf(row))
        return add.call(this, row)
      }
      for (let n = 1; n <= 10_000; n++) {
        rows.update({ id: n % 5000 }, { n })
        if (n % 1000 === 0) await storage.flush()
      }
      const most = Math.max(...sizes)
      sizes = []
      rows.update({ id: 7 }, { n: 0 })
      await storage.flush()
      return [bytes, most, sizes.length, await rowBytes()]
    })
    expect(largest).toBeLessThan(32_000)
    expect(written).toBeLessThanOrEqual(2)
    expect(after).toBeLessThan(1.05 * before)
  })
})
