import { setTimeout as pause } from 'node:timers/promises'
import type { Page } from 'puppeteer-core'
import { beforeEach, describe, expect, test } from 'vitest'
import { BROWSERS, run, withTestSite, withThreeTabs } from './tabs.js'

const openTab = withTestSite()

describe.each(BROWSERS)('undo with three tabs in %s', (name) => {
  const { tabs } = withThreeTabs(name, openTab)

  beforeEach(async () => {
    await run(tabs[0], ({ rows }) => void rows.createMany(['a', 'b'].map((id) => ({ id, name: id }))))
    for (const tab of tabs) {
      await run(tab, (page) => {
        page.listen()
        page.steps = page.lr.undoHistory([page.rows, page.users])
      })
    }
    await agreed('rows')
  })

  const a = { id: 'a', name: 'a' }
  const b = { id: 'b', name: 'b' }
  const me = { id: 'me', name: 'Guest', theme: 'light' }

  /** The records that every tab agrees on, once no tab has anything more to heal. */
  async function agreed(collection: 'rows' | 'users'): Promise<object[]> {
    const traffic = async () => (await Promise.all(tabs.map((tab) => run(tab, (page) => page.events)))).join()
    const shown = () => Promise.all(tabs.map((tab) => run(tab, (page, name) => page[name].all(), collection)))
    async function isSettled() {
      const before = await traffic()
      await pause(300)
      const versions = new Set((await shown()).map((records) => JSON.stringify(records)))
      return versions.size === 1 && before === (await traffic())
    }
    await expect.poll(isSettled, { message: 'the tabs agree, and the traffic stops' }).toBe(true)
    return (await shown())[0]!
  }

  const undo = (tab: Page) => run(tab, (page) => void page.steps.undo())

  test.each([
    { what: 'record', collection: 'rows', record: a, others: [b] },
    { what: 'seed', collection: 'users', record: me, others: [] },
  ] as const)('a destroyed $what that is brought back stays, and each tab can edit it', async (subject) => {
    const { collection, record, others } = subject
    const { id } = record
    // Each of the first two tabs has destroyed it once, so each would refuse a stale copy of it.
    for (const tab of tabs.slice(0, 2)) {
      await run(tab, (page, name, id) => void page[name].destroy({ id }), collection, id)
      expect(await agreed(collection)).toEqual(others)
      await undo(tab)
      expect(await agreed(collection)).toEqual([record, ...others])
    }
    for (const [i, tab] of tabs.entries()) {
      await run(tab, (page, name, id, i) => void page[name].update({ id }, { name: `Tab ${i}` }), collection, id, i)
      expect(await agreed(collection)).toEqual([{ ...record, name: `Tab ${i}` }, ...others])
    }
    await tabs[0].reload()
    expect(await agreed(collection)).toEqual([{ ...record, name: 'Tab 2' }, ...others])
  })

  test('an edited record that is destroyed and brought back in one task stays', async () => {
    await run(tabs[1], ({ rows }) => void rows.update({ id: 'a' }, { name: 'Edited' }))
    expect(await agreed('rows')).toEqual([{ ...a, name: 'Edited' }, b])
    await run(tabs[0], ({ rows, steps }) => {
      rows.destroyAll()
      steps.undo()
      rows.update({ id: 'b' }, { name: 'After' })
    })
    expect(await agreed('rows')).toEqual([
      { ...a, name: 'Edited' },
      { ...b, name: 'After' },
    ])
    await undo(tabs[1])
    expect(await agreed('rows')).toEqual([a, { ...b, name: 'After' }])
  })

  test('undo leaves what another tab has changed since', async () => {
    await run(tabs[0], ({ users }) => void users.update({ id: 'me' }, { name: 'Ann', theme: 'dark' }))
    expect(await agreed('users')).toEqual([{ ...me, name: 'Ann', theme: 'dark' }])
    await run(tabs[1], ({ users }) => void users.update({ id: 'me' }, { name: 'Bo' }))
    expect(await agreed('users')).toEqual([{ ...me, name: 'Bo', theme: 'dark' }])
    await undo(tabs[0])
    expect(await agreed('users')).toEqual([{ ...me, name: 'Bo' }])
  })
})
