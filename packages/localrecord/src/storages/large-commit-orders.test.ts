// Plain writes and commits of every kind, in any order, while the first commit waits.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { clearNamespace, exportData, importData, undoHistory } from '../index.js'
import { freeze, openNotes, shownByAll } from '../testing/large.js'
import { fillDisk, Site } from '../testing/site.js'

const RESETS = ['reset', 'logout', 'replace'] as const

const call = fc.record({
  verb: fc.constantFrom('set', 'set', 'set', 'destroy', 'export', 'merge', 'undo', 'undo', 'redo', ...RESETS),
  id: fc.constantFrom('welcome', 'x', 'y'),
  field: fc.constantFrom('a', 'b'),
  isCommit: fc.constantFrom(false, false, true),
})
const calls = fc.array(call, { minLength: 1, maxLength: 6, size: 'max' })

test.each(['stored', 'overtaken by another tab', 'rejected'])(
  'with the commits %s, all tabs store what was shown',
  (fate) =>
    fc.assert(
      fc.asyncProperty(calls, calls, async (earlier, meanwhile) => {
        const site = new Site()
        const [tab, other] = [await openNotes(site), await openNotes(site)]
        const { notes, storage } = tab
        const history = undoHistory([notes])
        let value = 0
        let file = exportData([notes])
        const make = ({ verb, id, field }: (typeof earlier)[number]): unknown =>
          ({
            set: () =>
              notes.find(id) ? notes.update({ id }, { [field]: ++value }) : notes.create({ a: ++value, b: 0 })(id),
            destroy: () => notes.find(id) && notes.destroy({ id }),
            export: () => (file = exportData([notes])),
            merge: () => importData([notes], file),
            replace: () => importData([notes], file, { mode: 'replace' }),
            reset: () => notes.reset(),
            logout: () => clearNamespace('lr', storage),
            undo: history.undo,
            redo: history.redo,
          })[verb]()

        earlier.forEach(make)
        await storage.flush()
        const goOn = fate === 'rejected' ? fillDisk() : freeze(tab)
        const steps = meanwhile.map((each, i) => ({ ...each, isCommit: each.isCommit || !i }))
        const settled = Promise.allSettled(
          steps.map(async (each) => (each.isCommit ? storage.commit(() => make(each)) : make(each))),
        )
        let shown = notes.all()
        if (fate === 'overtaken by another tab') await shownByAll(site, [other])
        if (fate === 'rejected') await settled
        goOn()
        await settled
        // A rejection changes what is shown, unless a plain reset has come last.
        const { verb, isCommit } = steps.at(-1)!
        if (fate === 'rejected' && (isCommit || !RESETS.includes(verb as never))) shown = notes.all()
        expect(await shownByAll(site, [tab, other])).toEqual([shown, shown, shown])
        history.stop()
        await Promise.all([storage.close(), other.storage.close()])
      }),
      { numRuns: Number(process.env.SIMULATION_RUNS ?? 300), seed: 1 },
    ),
)
