// With the only record destroyed, a logout has nothing to remove, so no record's change can tell the other tab of it.
import type { Page } from 'puppeteer-core'
import { describe, expect, test } from 'vitest'
import { CASES, withTabs } from './indexeddb-tabs.js'
import { run } from './tabs.js'

const keysIn = (tab: Page) => run(tab, () => Object.keys(localStorage))

describe.each(CASES)('a logout in another tab of %s, %s', (name, kind) => {
  const { blank, opened } = withTabs(name, kind)

  test.each([
    ['localStorage', blank],
    ['that storage', opened],
  ])('clears the history on %s each time, and leaves no key behind', async (_, open) => {
    const [first, second] = [await open(), await open()]
    const counts = () => Promise.all([first, second].map((tab) => run(tab, ({ notes }) => notes.count())))
    const canUndo = () => run(first, ({ steps }) => steps.canUndo)
    for (const tab of [first, second]) {
      // `storage` is undefined, which means localStorage, in a tab that has not opened one.
      await run(tab, (page) => void (page.notes = new page.lr.LocalRecord('notes', { storage: page.storage })))
    }
    await run(first, (page) => void (page.steps = page.lr.undoHistory([page.notes])))

    for (const user of ['Ann', 'Bo']) {
      await run(first, ({ notes }, user) => void notes.create({ user }).orThrow(), user)
      await expect.poll(counts).toEqual([1, 1])
      await run(first, ({ notes }) => void notes.destroy(notes.all()[0]))
      await expect.poll(counts).toEqual([0, 0])
      expect(await canUndo()).toBe(true)

      await run(second, ({ lr, storage }) => lr.clearNamespace('lr', storage))
      await expect.poll(canUndo, { message: `after ${user}'s logout` }).toBe(false)
      expect(await run(first, ({ steps }) => steps.undo())).toEqual([])
      expect(await counts()).toEqual([0, 0])
      await expect.poll(() => Promise.all([first, second].map(keysIn))).toEqual([[], []])
    }
  })
})
