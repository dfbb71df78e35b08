// What the test pages run: the built library on `window`, with a few aids.
import { HocuspocusProvider } from '@hocuspocus/provider'
import * as lr from 'localrecord'
import { staticTable } from 'localrecord/static'
import { yjsStorage } from 'localrecord/yjs'
import { IndexeddbPersistence } from 'y-indexeddb'
import * as Y from 'yjs'

const seed = staticTable('rows', { seeded: { a: 0, b: 0 } })

/** Lets other tasks, such as storage events, run. Timers would be too coarse. */
function breathe() {
  const { port1, port2 } = new MessageChannel()
  return new Promise((resolve) => {
    port1.onmessage = resolve
    port2.postMessage(0)
  })
}

const page = {
  lr,
  rows: new lr.LocalRecord<any>('rows'),
  users: new lr.LocalRecord<any>('users', { seed: staticTable('users', { me: { name: 'Guest', theme: 'light' } }) }),
  heard: [] as string[][],
  events: 0,
  listen: () => void page.rows.subscribe((changes) => page.heard.push(changes.map(({ type }) => type))),

  /** Takes step `i` at the same moment as every other tab that was given this `start`. */
  async inStep(start: number, steps: number, step: (i: number) => unknown) {
    for (let i = 0; i < steps; i++) {
      const due = start + i * 8
      await new Promise((resolve) => setTimeout(resolve, due - Date.now() - 2))
      while (Date.now() < due) await breathe()
      await step(i)
    }
  },

  /** The name of the error that `act` throws or rejects with. */
  async errorOf(act: () => unknown) {
    try {
      await act()
      return 'none'
    } catch (error) {
      return (error as Error).name
    }
  },

  async openDocument(url?: string) {
    const doc = new Y.Doc()
    const disk = new IndexeddbPersistence('rows', doc)
    await disk.whenSynced
    const provider = url ? new HocuspocusProvider({ url, name: 'rows', document: doc }) : undefined
    Object.assign(window, {
      provider,
      disk,
      rows: new lr.LocalRecord<any>('rows', { storage: yjsStorage(doc), seed }),
    })
  },
}

export type TestWindow = typeof page & {
  provider: HocuspocusProvider
  disk: IndexeddbPersistence
  [more: string]: any
}

Object.assign(window, page)
addEventListener('storage', () => (window as unknown as TestWindow).events++)
