import { LocalRecord, memoryStorage, type UndoHistory, undoHistory } from 'localrecord'
import { median } from '../statistics.js'
import { lettersOf } from './large-values.js'
import type { Steps } from './steps.js'
import { tasks, touch } from './stored-tasks.js'
import { insist, pause, time } from './timing.js'

const WARMING_TURNS = 4
const TURNS = 15
/** Twice the history's limit, so that dropping old steps is timed too. */
const UPDATES_A_TURN = 200
const FIELD_LENGTH = 1_000_000

// In memory, as only the heap is measured, and 200 MB of writes would keep the browser's storage process busy.
const notes = new LocalRecord<{ id: string; title: string; body: string }>('notes', { storage: memoryStorage() })
const note = { id: 'large' }
let history: UndoHistory

export const steps: Steps = {
  /** With and without a history in turn, so that neither gets the warmer engine or the quieter moment. */
  async updateInTurns(size) {
    insist(tasks.count(), size, 'records')
    let calls = 0
    async function turn(): Promise<number> {
      await pause(10)
      const ms = await time(() => {
        for (let i = 0; i < UPDATES_A_TURN; i++) touch((calls++ * 7919) % size)
      })
      return ms / UPDATES_A_TURN
    }
    const recorded: number[] = []
    const unrecorded: number[] = []
    for (let i = 0; i < WARMING_TURNS + TURNS; i++) {
      unrecorded.push(await turn())
      const { undo, stop } = undoHistory([tasks])
      recorded.push(await turn())
      insist(undo().length, 1, 'changes in the last step')
      stop()
    }
    return { recorded: median(recorded.slice(WARMING_TURNS)), unrecorded: median(unrecorded.slice(WARMING_TURNS)) }
  },

  createLarge() {
    notes.createMany([{ ...note, title: 'Draft', body: lettersOf(FIELD_LENGTH) }])
    // So that the heap already has whatever any update keeps, with or without a history.
    for (const title of ['Second draft', 'Original']) notes.update(note, { title })
    return {}
  },

  editTitle(count) {
    history = undoHistory([notes], { limit: count })
    for (let i = 0; i < count; i++) notes.update(note, { title: `Title ${i}` })
    return {}
  },

  /** Shows that the steps were held while the heap was measured. */
  undoAll(count) {
    let undone = 0
    while (history.undo().length) undone++
    insist(undone, count, 'steps')
    insist(notes.get(note.id).title, 'Original', 'the title')
    insist(notes.get(note.id).body.length, FIELD_LENGTH, 'characters in the field')
    return {}
  },
}
