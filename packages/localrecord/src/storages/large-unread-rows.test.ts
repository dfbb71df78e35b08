// One tab reads every row and makes every write, so what it shows is right. Tabs that could not read a row store the log.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { clearNamespace, exportData, importData, undoHistory } from '../index.js'
import { openNotes } from '../testing/large.js'
import { failToRead, Site } from '../testing/site.js'

const step = fc.record({
  verb: fc.constantFrom('set', 'set', 'put', 'destroy', 'replace', 'logout', 'undo', 'redo'),
  id: fc.constantFrom('welcome', 'x', 'y', 'z'),
  field: fc.constantFrom('a', 'b'),
  /** Which tab then stores the log, if any. */
  storer: fc.constantFrom(undefined, 0, 1, 1, 2),
})

test('whichever tab stores the log, the next opening shows what the writer did', () =>
  fc.assert(
    fc.asyncProperty(fc.boolean(), fc.array(step, { maxLength: 8, size: 'max' }), async (hasRowEach, steps) => {
      const site = new Site()
      const tabs = [await openNotes(site, { allowNewFields: true })]
      const { notes, storage } = tabs[0]!
      const text = hasRowEach ? 'x'.repeat(8100) : ''
      await storage.commit(() => notes.upsertMany(['welcome', 'x', 'y'].map((id) => ({ id, text }))))
      for (const rowId of [1, 2]) {
        const failing = failToRead(rowId)
        tabs.push(await openNotes(site))
        failing.mockRestore()
      }
      const history = undoHistory([notes])
      const file = exportData([notes])
      for (const [value, { verb, id, field, storer }] of steps.entries()) {
        const calls = {
          set: () => notes.upsert({ id, [field]: value }),
          put: () => notes.put({ id, a: value }),
          destroy: () => notes.find(id) && notes.destroy({ id }),
          replace: () => importData([notes], file, { mode: 'replace' }),
          logout: () => clearNamespace('lr', storage),
          undo: history.undo,
          redo: history.redo,
        }
        calls[verb]()
        site.browser.settle()
        if (storer !== undefined) await tabs[storer]!.storage.flush()
      }
      const shown = notes.all()
      tabs.push(await openNotes(site))
      expect(tabs.at(-1)!.notes.all()).toEqual(shown)
      history.stop()
      await Promise.all(tabs.map((tab) => tab.storage.close()))
    }),
    { numRuns: Number(process.env.SIMULATION_RUNS ?? 300), seed: 1 },
  ))
