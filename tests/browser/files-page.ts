// What the file store's test pages run: the common page, with `files`, and `notes` in localStorage.
import { LocalRecord } from 'localrecord'
import { fileStore } from 'localrecord/files'
import { largeStorage } from 'localrecord/large'
import { resultOf } from '../../packages/localrecord/src/stores/indexeddb/requests.js'
// oxlint-disable-next-line import/no-unassigned-import -- it puts its aids on `window`
import './page.js'

const errors: string[] = []
const files = fileStore('notes', { onError: (error) => errors.push((error as Error).name) })
const notes = new LocalRecord<any>('notes', { allowDuplicates: true })

/** Bytes that the browser cannot compress, and that follow from their number. */
function bytesOf(size: number) {
  let state = size
  return new Uint8Array(size).map(() => (state = (Math.imul(state, 1103515245) + 12345) | 0) >>> 24)
}

const SVG = 'xmlns="http://www.w3.org/2000/svg" width="3" height="3"'
const PAGE_TYPES = [
  '',
  'text/html',
  'image/svg+xml',
  'application/xhtml+xml',
  'text/xml',
  'image/png;a=b,text/html',
  'text/plain',
  'image/png',
]

/** Opens a URL in a frame, and gives it time to run. */
async function openFrame(src: string) {
  const frame = document.body.appendChild(Object.assign(document.createElement('iframe'), { src }))
  await new Promise((resolve) => setTimeout(resolve, 400))
  frame.remove()
}

Object.assign(window, {
  files,
  notes,
  errors,
  fileStore,
  largeStorage,
  fileOf: (size: number, name = 'file') => new File([bytesOf(size)], name),
  sweep: async (collections = [notes]) => (await files.sweep(collections, { keepFor: 0 })).map(({ name }) => name),
  names: async () => (await files.list()).map(({ name }) => name),
  serves: (url: string) =>
    fetch(url).then(
      ({ ok }) => ok,
      () => false,
    ),

  async isWhole(file: File | null) {
    if (!file?.size) return false
    const expected = bytesOf(file.size)
    return new Uint8Array(await file.arrayBuffer()).every((byte, i) => byte === expected[i])
  },

  /** The classes of the stored bytes. */
  async storedAs() {
    const database = await resultOf(indexedDB.open('localrecord%files-notes'))
    const all = await resultOf(database.transaction('bytes').objectStore('bytes').getAll())
    database.close()
    return all.map((bytes) => bytes.constructor.name)
  },

  /** As Safari's private windows do: the request fails, some time after it was made. */
  refuseBlobs() {
    const { put } = IDBObjectStore.prototype
    IDBObjectStore.prototype.put = function (value, key) {
      if (!(value instanceof Blob)) return put.call(this, value, key)
      const request = Object.assign(new EventTarget(), { error: new DOMException('No Blobs', 'UnknownError') })
      this.count().addEventListener('success', () => request.dispatchEvent(new Event('error')))
      return request as IDBRequest
    }
  },

  async shownWidth(type: string) {
    const canvas = Object.assign(document.createElement('canvas'), { width: 3, height: 3 })
    const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve))
    const blob = type === 'image/png' ? png! : new Blob([`<svg ${SVG}/>`], { type })
    const image = Object.assign(new Image(), { src: (await files.url(await files.add(blob)))!.url })
    await image.decode()
    return image.naturalWidth
  },

  /** The types in which a file's script reaches localStorage. With `isBare`, through a URL made of what `get` gives. */
  async typesThatRun({ isBare = false } = {}) {
    for (const type of PAGE_TYPES) {
      const script = `<script>localStorage.setItem('ran ${type}', 1)</script>`
      const stored = await files.add(
        new Blob([/xml/.test(type) ? `<svg ${SVG}>${script}</svg>` : `<html>${script}`], { type }),
      )
      await openFrame(isBare ? URL.createObjectURL((await files.get(stored))!) : (await files.url(stored))!.url)
    }
    return PAGE_TYPES.filter((type) => `ran ${type}` in localStorage)
  },
})
