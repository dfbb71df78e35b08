// Runs the manual's recipes for files, as they stand there.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Uint8ArrayReader, Uint8ArrayWriter, ZipReader, ZipWriter, type ZipWriterAddDataOptions } from '@zip.js/zip.js'
import type { Browser, Page } from 'puppeteer-core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { writeRecipes } from '../harness/examples.js'
import { launch } from '../harness/launch.js'
import { bundle, serve } from '../harness/serve.js'
import { scratchFolder } from './scratch-folder.js'
import { BROWSERS, run } from './tabs.js'

const recipes = ['docs/recipes.md', 'docs/files.md'].flatMap(writeRecipes)
const source = `
  ${recipes
    .filter((path) => /attachments|backup/.test(path))
    .map((path, i) => `import * as recipe${i} from ${JSON.stringify(path)}`)
    .join('\n')}
  import * as lr from 'localrecord'
  import { indexedDbStorage } from 'localrecord/indexeddb'
  import { createElement, StrictMode } from 'react'
  import { createRoot } from 'react-dom/client'
  Object.assign(window, recipe0, recipe1, recipe2, { lr, indexedDbStorage })
  window.show = (noteId) =>
    createRoot(document.body.appendChild(document.createElement('main'))).render(
      createElement(StrictMode, null, createElement(Attachments, { noteId })),
    )`
const script = await bundle({ source, from: new URL('..', import.meta.url) }, { jsx: 'automatic' })

const ODD_NAME = '../<img src=x onerror=alert(1)> é.html'
const KEPT = [
  [ODD_NAME, 'text/html', 'first'],
  ['b', '', ''],
]

type Entries = [name: string, bytes: Uint8Array][]

async function unzip(zip: Uint8Array): Promise<Entries> {
  const entries = await new ZipReader(new Uint8ArrayReader(zip)).getEntries()
  return Promise.all(entries.map(async (entry: any) => [entry.filename, await entry.getData(new Uint8ArrayWriter())]))
}

async function zipOf(entries: Entries, options?: ZipWriterAddDataOptions): Promise<Buffer> {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { dataDescriptor: false })
  for (const [name, bytes] of entries)
    await writer.add(name, name.endsWith('/') ? undefined : new Uint8ArrayReader(bytes), options)
  return Buffer.from(await writer.close())
}

/** Has the last entry say that it unpacks to `size` bytes. */
function claiming(zip: Buffer, size: number): Buffer {
  zip.writeUInt32LE(size, zip.lastIndexOf('PK\x03\x04') + 22)
  zip.writeUInt32LE(size, zip.lastIndexOf('PK\x01\x02') + 24)
  return zip
}

const text = (value: string) => Buffer.from(value)
const replacing = (entries: Entries, name: string, bytes: Uint8Array): Entries => [
  ...entries.filter(([each]) => each !== name),
  [name, bytes],
]

describe.each(BROWSERS)('%s', (name) => {
  let browser: Browser
  beforeAll(async () => void (browser = await launch(name)))
  afterAll(() => browser.close())

  async function newDevice(): Promise<Page> {
    const [site, tab] = [await serve(script), await browser.newPage()]
    onTestFinished(() => tab.close().then(site.close))
    await tab.goto(site.url)
    return tab
  }

  async function withAttachments(): Promise<Page> {
    const tab = await newDevice()
    await run(
      tab,
      async ({ notes, attach, attachments }, kept) => {
        notes.create({ text: 'Note' })('note')
        for (const [name, type, text] of kept) await attach('note', new File([text!], name!, { type: type! }))
        attachments.destroy(await attach('note', new File(['private'], 'deleted')))
      },
      KEPT,
    )
    return tab
  }

  const attachedIn = (tab: Page) =>
    run(tab, ({ attachments, files }) =>
      Promise.all(
        attachments.all().map(async ({ file }: any) => {
          const found = await files.get(file)
          return found && [found.name, found.type, await found.text()]
        }),
      ),
    )

  async function exportFrom(tab: Page) {
    const { bytes, missing } = await run(tab, async ({ exportZip, notes, attachments, files }) => {
      const { zip, missing } = await exportZip([notes, attachments], files)
      return { bytes: [...new Uint8Array(await zip.arrayBuffer())], missing }
    })
    return { zip: Uint8Array.from(bytes), missing }
  }

  const importTo = (tab: Page, zip: Uint8Array) =>
    run(
      tab,
      ({ importZip, notes, attachments, files }, bytes) =>
        importZip(new Blob([Uint8Array.from(bytes)]), [notes, attachments], files).catch(String),
      [...zip],
    )

  test('attachments are listed by name, download, go with their note, and come back with an undo', async () => {
    const tab = await withAttachments()
    const links = () =>
      run(tab, () =>
        Promise.all(
          [...document.querySelectorAll('a')].map(async (a) => [a.textContent, await (await fetch(a.href)).text()]),
        ),
      )
    await run(tab, (page) => {
      page.steps = page.lr.undoHistory([page.notes])
      page.notes.destroy({ id: 'note' })
      page.show('note')
    })
    expect([await run(tab, ({ sweepAtStart }) => sweepAtStart()), await links()]).toEqual([[], []])
    await run(tab, ({ steps }) => void steps.undo())
    await expect.poll(links).toEqual([
      [ODD_NAME, 'first'],
      ['b', ''],
    ])
  })

  test('bytes that were kept in records move over, once, though the first try is cut short', async () => {
    const tab = await newDevice()
    const outcome = await run(tab, async ({ lr, indexedDbStorage, notes, files, moveAttachments }) => {
      const storage = indexedDbStorage('attachments')
      const old = new lr.LocalRecord('attachments', { storage, allowDuplicates: true })
      await storage.open()
      notes.create({ text: 'Note' })('note')
      const rows = ['note', 'note', 'gone'].map((noteId, i) => ({
        noteId,
        name: `${i}.png`,
        type: 'image/png',
        bytes: new Uint8Array(3e6).fill(65 + i),
      }))
      await storage.commit(() => old.createMany(rows))
      const { add } = files
      let adds = 0
      files.add = (...given: unknown[]) => (adds++ === 1 ? Promise.reject(new Error('Cut short')) : add(...given))
      const failure = await moveAttachments().catch(String)
      await Promise.all([moveAttachments(), moveAttachments()])
      await storage.flush()
      return [failure, old.query().pluck('noteId'), await moveAttachments()]
    })
    expect(outcome).toEqual(['Error: Cut short', ['gone'], { left: 1 }])
    expect(await attachedIn(tab)).toEqual(['A', 'B'].map((letter, i) => [`${i}.png`, 'image/png', letter.repeat(3e6)]))
  })

  test('the new attachments have a name of their own, so they can share a storage with the old ones', async () => {
    expect(await run(await newDevice(), ({ attachments }) => attachments.name)).not.toBe('attachments')
  })

  describe('a backup', () => {
    test('has the files that records hold, under their ids, and restores them any number of times', async () => {
      const { zip, missing } = await exportFrom(await withAttachments())
      const file = expect.stringMatching(/^files\/lrf_[\w-]{21}$/)
      expect([(await unzip(zip)).map(([name]) => name), missing]).toEqual([
        ['records.json', file, file, 'files.json'],
        [],
      ])
      const tab = await newDevice()
      for (const _ of [0, 1])
        expect([await importTo(tab, zip), await attachedIn(tab)]).toEqual([{ count: 3, missing: [] }, KEPT])
    })

    test('is taken as Finder and Explorer pack it again', async () => {
      const entries = await unzip((await exportFrom(await withAttachments())).zip)
      const junk = text('\0\x05\x16\x07')
      const finder: Entries = [
        ['Sicherung März/', junk],
        ['Sicherung März/.DS_Store', junk],
        ...entries.flatMap(([name, bytes]): Entries => [
          [`__MACOSX/Sicherung März/${name.replace(/[^/]+$/, '._$&')}`, junk],
          [`Sicherung März/${name}`, bytes],
        ]),
      ]
      const explorer: Entries = [
        ['backup\\files\\Thumbs.db', junk],
        ...entries.map(([name, bytes]): Entries[0] => [`backup/${name}`.replaceAll('/', '\\'), bytes]).reverse(),
      ]
      const fromAbove = entries.map(([name, bytes]): Entries[0] => [`../backup/${name}`, bytes])
      for (const packed of [finder, explorer, fromAbove]) {
        const tab = await newDevice()
        expect([await importTo(tab, await zipOf(packed)), await attachedIn(tab)]).toEqual([
          { count: 3, missing: [] },
          KEPT,
        ])
      }
    })

    test.runIf(name === 'firefox')('restores a file that had changed between its choosing and add', async () => {
      const [tab, other] = [await newDevice(), await newDevice()]
      const path = join(scratchFolder(), 'a.txt')
      writeFileSync(path, 'first text')
      await run(tab, () => void (document.body.innerHTML = '<input type="file">'))
      await (await tab.$('input'))!.uploadFile(path)
      await run(tab, () => document.querySelector('input')!.files![0]!.size)
      writeFileSync(path, 'a second, longer text')
      await run(tab, ({ notes, attach }) =>
        attach(notes.create({ text: 'Note' }).orThrow().id, document.querySelector('input')!.files![0]),
      )
      expect(await importTo(other, (await exportFrom(tab)).zip)).toEqual({ count: 2, missing: [] })
      expect(await attachedIn(other)).toEqual([['a.txt', 'text/plain', 'a second, longer text']])
    })

    test('names the files that it lacks, and has the rest', async () => {
      const [tab, other] = [await withAttachments(), await newDevice()]
      const entries = await unzip((await exportFrom(tab)).zip)
      const id = entries.splice(2, 1)[0]![0].slice('files/'.length)
      expect([await importTo(other, await zipOf(entries)), await attachedIn(other)]).toEqual([
        { count: 3, missing: [id] },
        [KEPT[0], null],
      ])
      const again = await exportFrom(other)
      expect([again.missing, await importTo(await newDevice(), again.zip)]).toEqual([[id], { count: 3, missing: [id] }])
    })

    test('that is bad is refused with the cause, imports no record, and leaves only files to sweep', async () => {
      const { zip } = await exportFrom(await withAttachments())
      const entries = await unzip(zip)
      const [file] = entries[1]!
      const flipped = Buffer.from(zip)
      flipped.write('F', flipped.indexOf('first'))
      const cases: [Uint8Array, RegExp, storesFiles?: true][] = [
        [text(''), /no zip/],
        [text('<html>'), /no zip/],
        [zip.subarray(0, -40), /no zip, or only a part/],
        [await zipOf([['holiday.jpg', text('x')]]), /no backup/],
        [await zipOf([...entries, ['copy/records.json', text('{}')]]), /records.json twice/],
        [await zipOf(entries, { password: 'secret' }), /password/],
        [await zipOf(replacing(entries, 'files.json', text('[null]'))), /files.json cannot be read/],
        [claiming(await zipOf(entries), 2.1e9), /too large/],
        [claiming(await zipOf(replacing(entries, 'records.json', text('{}'))), 70e6), /too large/],
        [claiming(await zipOf(replacing(entries, file, new Uint8Array(50e6))), 5), /cannot be unpacked/],
        [flipped, /cannot be unpacked/],
        [await zipOf(replacing(entries, file, text('cut'))), /should have 5 bytes, and has 3/],
        [await zipOf(replacing(entries, 'records.json', text('{'))), /ImportError/, true],
      ]
      const tab = await newDevice()
      for (const [bad, cause, storesFiles] of cases) {
        expect(await importTo(tab, bad)).toMatch(cause)
        const left = await run(tab, async ({ notes, files }) => [
          notes.count(),
          (await files.sweep([notes], { keepFor: 0 })).length,
        ])
        expect(left).toEqual([0, storesFiles ? 2 : 0])
      }
    })
  })
})
