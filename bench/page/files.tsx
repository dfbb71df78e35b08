import { LocalRecord } from 'localrecord'
import { fileStore, type StoredFile } from 'localrecord/files'
import { useFileUrl } from 'localrecord-react'
import { type ReactElement, StrictMode, useEffect, useState } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { completionOf, resultOf } from '../../packages/localrecord/src/stores/indexeddb/requests.js'
import { median } from '../statistics.js'
import type { Steps } from './steps.js'
import { insist, pause, time } from './timing.js'

const FILES = 125
const TURNS = 21
const ROW_HEIGHT = 40
const ROWS_SHOWN = 10

const files = fileStore('bench')
const notes = new LocalRecord<{ photo: StoredFile }>('notes')

/** Random, so that the browser cannot compress it. */
async function blobOf(size: number): Promise<Blob> {
  const chunks = Array.from({ length: size / 4000 }, () => crypto.getRandomValues(new Uint8Array(4000)))
  const blob = new Blob(chunks, { type: 'image/jpeg' })
  // The browser takes a new Blob in some time after it is made.
  await blob.slice(-1).arrayBuffer()
  return blob
}

/** Calls `notice` with each call's receiver, first argument and result. */
function spyOn<Target extends object>(
  target: Target,
  method: keyof Target,
  notice: (...call: never[]) => unknown,
): void {
  const original = target[method] as (...given: unknown[]) => unknown
  Object.assign(target, {
    [method](...given: unknown[]) {
      const result = original.apply(this, given)
      notice(...([this, given[0], result] as never[]))
      return result
    },
  })
}

let effects = 0

function Row({ photo }: { readonly photo: StoredFile }): ReactElement {
  return <li style={{ height: ROW_HEIGHT }}>{useFileUrl(files, photo)}</li>
}

function List({ photos }: { readonly photos: readonly StoredFile[] }): ReactElement {
  const [first, setFirst] = useState(0)
  useEffect(() => {
    effects++
  }, [])
  return (
    <div
      style={{ height: ROWS_SHOWN * ROW_HEIGHT, overflow: 'auto' }}
      onScroll={({ currentTarget }) => setFirst(Math.floor(currentTarget.scrollTop / ROW_HEIGHT))}
    >
      <ul style={{ boxSizing: 'border-box', margin: 0, height: FILES * ROW_HEIGHT, paddingTop: first * ROW_HEIGHT }}>
        {photos.slice(first, first + ROWS_SHOWN).map((photo) => (
          <Row key={photo.id} photo={photo} />
        ))}
      </ul>
    </div>
  )
}

export const steps: Steps = {
  async addInTurns(size) {
    const opening = indexedDB.open('bare')
    opening.addEventListener('upgradeneeded', () => opening.result.createObjectStore('blobs', { autoIncrement: true }))
    const database = await resultOf(opening)
    const putWith = (durability: IDBTransactionDurability) => (blob: Blob) => {
      const transaction = database.transaction('blobs', 'readwrite', { durability })
      transaction.objectStore('blobs').put(blob)
      return completionOf(transaction)
    }
    const ways = Object.entries({ add: files.add, put: putWith('default'), strictPut: putWith('strict') })
    const times = ways.map((): number[] => [])
    for (let turn = 0; turn < TURNS; turn++) {
      // Each goes first in turn, as one may pay for what the one before left unwritten.
      for (const at of ways.map((_, i) => (turn + i) % ways.length)) {
        const blob = await blobOf(size)
        times[at]!.push(await time(() => ways[at]![1](blob)))
        await pause(50)
      }
    }
    insist((await files.list()).length, TURNS, 'files')
    database.close()
    await resultOf(indexedDB.deleteDatabase('bare'))
    return Object.fromEntries(ways.map(([name], at) => [name, median(times[at]!)]))
  },

  async storeFiles(size) {
    notes.reset()
    await files.sweep([notes], { keepFor: 0 })
    for (let i = 0; i < FILES; i++) notes.create({ photo: await files.add(await blobOf(size)) }).orThrow()
    return {}
  },

  async openAndList() {
    let reads = 0
    for (const method of ['get', 'getAll', 'openCursor'] as const)
      spyOn(IDBObjectStore.prototype, method, ({ name }: IDBObjectStore) => name === 'bytes' && reads++)
    const list = await time(async () =>
      insist((await files.list()).length + notes.count(), 2 * FILES, 'files and records'),
    )
    const sweep = await time(async () => insist((await files.sweep([notes], { keepFor: 0 })).length, 0, 'swept files'))
    const figures = { list, sweep, reads }
    await files.get({ id: 'absent' })
    insist(reads, figures.reads + 1, 'reads, once a file was asked for')
    return figures
  },

  async scrollList() {
    const live = new Set<string>()
    spyOn(URL, 'createObjectURL', (_url, _blob, made: string) => live.add(made))
    spyOn(URL, 'revokeObjectURL', (_url, revoked: string) => live.delete(revoked))
    const container = document.body.appendChild(document.createElement('main'))
    const root = createRoot(container)
    const list = <List photos={notes.query().pluck('photo')} />
    flushSync(() => root.render(<StrictMode>{list}</StrictMode>))
    // Some rows are gone before their file has loaded, and others after.
    for (let step = 0; step < 200; step++) {
      container.firstElementChild!.scrollTop = ((step * 7) % (FILES - ROWS_SHOWN)) * ROW_HEIGHT
      await pause(step % 5 ? 5 : 60)
    }
    await pause(500)
    const shown = [...container.querySelectorAll('li')].filter(({ textContent }) => live.has(textContent))
    insist(shown.length, ROWS_SHOWN, 'rows with a URL')
    insist(effects, 2, 'effects under StrictMode')
    const besideShown = live.size - ROWS_SHOWN
    root.unmount()
    await pause(100)
    return { leftUrls: besideShown + live.size }
  },

  eraseFiles: () => files.erase().then(() => ({})),
}
