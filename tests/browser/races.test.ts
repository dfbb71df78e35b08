import { setTimeout as pause } from 'node:timers/promises'
import { beforeEach, describe, expect, test } from 'vitest'
import type { TestWindow } from './page.js'
import { BROWSERS, run, withTestSite, withThreeTabs } from './tabs.js'

const openTab = withTestSite()

describe.each(BROWSERS)('three tabs in %s', (name) => {
  const { tabs, openAnother } = withThreeTabs(name, openTab)

  beforeEach(async () => {
    for (const tab of tabs) await run(tab, (page) => page.listen())
  })

  function race(act: (page: TestWindow, start: number, who: number) => unknown) {
    const start = Date.now() + 500
    return Promise.all(tabs.map((tab, who) => run(tab, act, start, who)))
  }

  /** Waits for the traffic to stop, and gives the records that every tab and a new one agree on. */
  async function agreed(): Promise<any[]> {
    const open = tabs.filter((tab) => !tab.isClosed())
    const traffic = async () => (await Promise.all(open.map((tab) => run(tab, (page) => page.events)))).join()
    await expect
      .poll(async () => (await traffic()) === (await pause(700).then(traffic)), { message: 'the repair traffic stops' })
      .toBe(true)
    const fresh = await openAnother()
    const [all, ...others] = await Promise.all([fresh, ...open].map((tab) => run(tab, ({ rows }) => rows.all())))
    await fresh.close()
    expect(others).toEqual(open.map(() => all))
    return all!
  }

  async function fill(length: number) {
    await run(
      tabs[0],
      ({ rows }, length) =>
        void rows.createMany(Array.from({ length }, (_, id) => ({ id, n: id, f0: 0, f1: 0, f2: 0 }))),
      length,
    )
    for (const tab of tabs) await expect.poll(() => run(tab, ({ rows }) => rows.count())).toBe(length)
  }

  test('3 x 300 creates: 900 records, in one order', async () => {
    await race(({ rows, inStep }, start, who) => inStep(start, 300, (i) => rows.create({ who, i }).orThrow()))
    const all = await agreed()
    const steps = Array.from({ length: 300 }, (_, i) => i)
    expect([0, 1, 2].map((tab) => all.filter(({ who }) => who === tab).map(({ i }) => i))).toEqual([
      steps,
      steps,
      steps,
    ])
  })

  test('each changes its own field of 300 records: 900 changes kept', async () => {
    await fill(300)
    await race(({ rows, inStep }, start, who) => inStep(start, 300, (id) => rows.update({ id }, { [`f${who}`]: 1 })))
    expect((await agreed()).reduce((sum, { f0, f1, f2 }) => sum + f0 + f1 + f2, 0)).toBe(900)
  })

  test('destroys race updates: no record comes back', async () => {
    await fill(300)
    await race(({ rows, inStep }, start, who) =>
      inStep(start, 300, (id) =>
        who
          ? rows
              .query()
              .where({ id })
              .updateAll({ [`f${who}`]: 1 })
          : rows.destroy({ id }),
      ),
    )
    expect((await agreed()).length).toBe(0)
  })

  const increments = ({ lr, rows, inStep }: TestWindow, start: number) =>
    inStep(start, 300, () =>
      lr.exclusive(() => {
        // Other writes ahead of ours, so that the lock is sure to reach the next tab before they do.
        for (let k = 0; k < 20; k++) localStorage.setItem('traffic', String(Math.random()))
        rows.update({ id: 0 }, ({ n }) => ({ n: n + 1 }))
      }),
    )

  test('3 x 300 exclusive increments: 900', async () => {
    await fill(1)
    await race(increments)
    expect((await agreed())[0].n).toBe(900)
  })

  test('exclusive keeps a field unique across tabs', async () => {
    await race(({ lr, rows, inStep }, start, who) =>
      inStep(start, 60, (name) => lr.exclusive(() => rows.findOrCreateBy({ name }, { who }))),
    )
    expect((await agreed()).length).toBe(60)
  })

  test('closing a tab in the middle of exclusive work hangs nobody', async () => {
    await fill(2)
    const start = Date.now() + 500
    const doomed = run(tabs[2], async ({ lr, rows }) => {
      for (;;) await lr.exclusive(() => rows.update({ id: 1 }, ({ n }) => ({ n: n + 1 })))
    }).catch(() => 'closed')
    const work = Promise.all(tabs.slice(0, 2).map((tab) => run(tab, increments, start)))
    await expect.poll(() => run(tabs[0], ({ rows }) => rows.find(0)!.n), { interval: 10 }).toBeGreaterThan(50)
    await tabs[2].close()
    await work
    expect([await doomed, (await agreed())[0].n]).toEqual(['closed', 600])
  })

  test('exclusive survives a cleared storage', async () => {
    await run(tabs[0], ({ lr, rows }) => lr.exclusive(() => rows.create({})('gone')))
    await run(tabs[0], () => localStorage.clear())
    await tabs[1].reload()
    expect(await run(tabs[1], ({ lr, rows }) => lr.exclusive(() => rows.count()))).toBe(0)
  })

  test('a large transaction reaches the others whole, and tabs that open meanwhile leave it alone', async () => {
    const writing = run(tabs[0], async ({ rows }) => {
      await new Promise((resolve) => setTimeout(resolve, 100))
      rows.createMany(Array.from({ length: 5000 }, (_, n) => ({ n })))
    })
    for (let count = 0; count < 5000;) {
      await tabs[2].reload()
      count = await run(tabs[2], ({ rows }) => rows.count())
      expect([0, 5000]).toContain(count)
    }
    await writing
    expect((await agreed()).length).toBe(5000)
    expect(await run(tabs[1], ({ heard }) => heard.map(({ length }) => length))).toEqual([5000])
    await run(tabs[0], () => localStorage.clear())
    expect(await agreed()).toEqual([])
  })
})
