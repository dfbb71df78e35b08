import { clearNamespace, LocalRecord } from 'localrecord'
import { type Backend, connectBackend } from 'localrecord/backend'
import { useRecords } from 'localrecord-react'
import { type ReactElement, useEffect } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import type { Steps } from './steps.js'
import { tasks, touch } from './stored-tasks.js'
import { insist, pause, sample, time } from './timing.js'

/** Keys are pressed this often for the first ten seconds, and after that as quickly as timers go. */
const TYPIST_MS = 100
const TYPIST_KEYS = 100

let backend: Backend

const changeKeys = (): string[] => Object.keys(localStorage).filter((key) => key.includes('%backend:change-'))
const updateMs = async (size: number): Promise<number> => (await sample((i) => touch((i * 7919) % size))).ms

let renders = 0

function Count(): ReactElement {
  useEffect(() => {
    renders++
  })
  return <p>{useRecords(tasks).length}</p>
}

export const steps: Steps = {
  async updateBeside(size) {
    insist(tasks.count(), size, 'records')
    // The first only warms the engine.
    await updateMs(size)
    const alone = await updateMs(size)
    connectBackend([{ collection: new LocalRecord('others') }])
    return { alone, beside: await updateMs(size) }
  },

  async pullUnchanged(size) {
    const text = JSON.stringify(tasks.all())
    const pull = (): { all: object[] } => ({ all: JSON.parse(text) as object[] })
    const { sync } = connectBackend([{ collection: tasks, pull }], { existing: 'drop' })
    await sync()
    const root = createRoot(document.body.appendChild(document.createElement('main')))
    flushSync(() => root.render(<Count />))
    let writes = 0
    // oxlint-disable-next-line typescript/unbound-method
    const { setItem } = Storage.prototype
    Storage.prototype.setItem = function (key, value): void {
      if (key.startsWith('lr:tasks:')) writes++
      setItem.call(this, key, value)
    }
    const ms = await time(sync)
    await pause(100)
    const writesAndRenders = writes + renders - 1
    insist(tasks.count(), size, 'records')
    flushSync(() => touch(0))
    insist(writes + renders - 1, writesAndRenders + 2, 'writes and renders, once a record has changed')
    return { pull: ms, writesAndRenders }
  },

  async updateConnected(size) {
    backend = connectBackend([{ collection: tasks }])
    insist(tasks.count(), size, 'records')
    return { connected: await updateMs(size) }
  },

  async updateWithPending(count) {
    for (let n = 0; backend.pending.length < count;) for (const end = n + 100; n < end; n++) touch(n)
    await pause(1000)
    const withPending = await updateMs(count)
    const stop = backend.subscribe(() => backend.pending)
    const withListener = await updateMs(count)
    stop()
    return { withPending, withListener }
  },

  async typeOffline(keystrokes) {
    clearNamespace('lr')
    const notes = new LocalRecord<{ text: string }>('notes')
    const sent: unknown[] = []
    const { sync } = connectBackend([{ collection: notes, push: ({ changes }) => void sent.push(changes.text) }])
    const note = notes.create({ text: '' }).orThrow()
    await sync()
    let mostCharacters = 0
    for (let key = 1; key <= keystrokes; key++) {
      notes.update(note, { text: String(key).padEnd(2000, '.') })
      if (key <= TYPIST_KEYS) {
        const characters = changeKeys().reduce((sum, name) => sum + name.length + localStorage.getItem(name)!.length, 0)
        mostCharacters = Math.max(mostCharacters, characters)
        await pause(TYPIST_MS)
      } else if (key % 4 === 0) await pause(4)
    }
    await pause(1000)
    const extraChanges = changeKeys().length - 1
    await sync()
    insist(sent.slice(1).join(), notes.get(note.id).text, 'what was sent')
    return { mostCharacters, extraChanges }
  },
}
