import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { classCodec, type CollectionOptions, LocalRecord, repair, undoHistory, ValidationError } from '../index.js'
import { staticTable } from '../static/index.js'
import { link } from '../testing/codecs.js'
import { DISKS, webDisk } from '../testing/disks.js'

class Label {
  #text: string
  constructor(text: string) {
    this.#text = text
  }
  static fromJSON(text: string) {
    return new Label(text)
  }
  toJSON() {
    return this.#text
  }
  rewrite(text: string) {
    this.#text = text
  }
}

class Search {
  constructor(readonly parameters: URLSearchParams) {}
  static fromJSON(text: string) {
    return new Search(new URLSearchParams({ text }))
  }
  toJSON() {
    return this.parameters.get('text')
  }
}

const codecs = [link, classCodec('Label', Label), classCodec('Search', Search)]

/** A value that freezing does not stop from changing. It holds three letters. */
interface Kind {
  readonly make: (text: string) => unknown
  readonly set: (value: any, text: string) => unknown
  readonly read: (value: any) => string
}

const URLS: Kind = {
  make: (text) => new URL(`https://example.com/?${text}`),
  set: (url, text) => (url.search = text),
  read: (url) => url.search.slice(1),
}
const KINDS = Object.entries<Kind>({
  'a URL': URLS,
  'a URL deep in a field': {
    make: (text) => ({ pages: [new Map([['home', URLS.make(text)]])] }),
    set: ({ pages }, text) => URLS.set(pages[0].get('home'), text),
    read: ({ pages }) => URLS.read(pages[0].get('home')),
  },
  'a built-in object inside an instance': {
    make: (text) => Search.fromJSON(text),
    set: ({ parameters }, text) => parameters.set('text', text),
    read: (search) => search.toJSON(),
  },
  'an instance with a private field': {
    make: (text) => new Label(text),
    set: (label, text) => label.rewrite(text),
    read: (label) => label.toJSON(),
  },
  bytes: {
    make: (text) => new TextEncoder().encode(text),
    set: (bytes, text) => bytes.set(new TextEncoder().encode(text)),
    read: (bytes) => new TextDecoder().decode(bytes),
  },
})

type Write = (notes: LocalRecord<any>, row: any) => any

const CREATES = Object.entries<Write>({
  create: (notes, row) => notes.create(row).orThrow(),
  createMany: (notes, row) => notes.createMany([row])[0],
  upsert: (notes, row) => notes.upsert(row),
  put: (notes, row) => notes.put(row),
})
const CHANGES = Object.entries<Write>({
  update: (notes, row) => notes.update(row, { value: row.value }),
  edit: (notes, row) => notes.edit(row, { value: row.value }).orThrow(),
  replace: (notes, row) => notes.replace(row, row),
  upsert: (notes, row) => notes.upsert(row),
  put: (notes, row) => notes.put(row),
  updateAll: (notes, row) => notes.query().updateAll(() => ({ value: row.value }))[0],
})

function setUp({ make, read }: Kind, options: CollectionOptions<any> = {}, disk = webDisk()) {
  const notes = new LocalRecord<any>('notes', { storage: disk.storage, codecs, ...options })
  const reloaded = () => new LocalRecord<any>('notes', { storage: disk.reopened(), codecs, seed: options.seed })
  return {
    notes,
    /** Stores a record past `beforeSave` and the schema. */
    store(text: string, more = {}) {
      new LocalRecord<any>('notes', { storage: disk.storage, codecs }).upsert({ id: 'a', value: make(text), ...more })
      return notes.find('a')
    },
    /** The text in what a write returned, in what the collection shows, and in storage. */
    texts: (returned: any) => [returned, notes.get('a'), reloaded().get('a')].map(({ value }) => read(value)),
  }
}

const everywhere = (text: string) => [text, text, text]
const unchanged = (note: any) => note

describe.each(KINDS)('%s', (_, kind) => {
  const { make, set, read } = kind
  const overwrite = (note: any) => (set(note.value, 'set'), note)

  describe('that beforeSave changes in place', () => {
    test.each(CREATES)('is stored as it is returned, when %s makes the record', (_, write) => {
      const { notes, texts } = setUp(kind, { beforeSave: overwrite })
      const value = make('new')
      expect(texts(write(notes, { id: 'a', value }))).toEqual(everywhere('set'))
      expect(read(value)).toBe('new')
    })

    test.each(CHANGES)('is stored as it is returned, when %s changes the record', (_, write) => {
      const { notes, store, texts } = setUp(kind, { beforeSave: overwrite })
      store('old')
      expect(texts(write(notes, { id: 'a', value: make('new') }))).toEqual(everywhere('set'))
    })

    test.each(DISKS)('is stored by an update of another field, which can be undone, on %s', (_, makeDisk) => {
      const { notes, store, texts } = setUp(kind, { beforeSave: overwrite }, makeDisk())
      const note = store('old', { rank: 1 })
      const history = undoHistory([notes])
      expect(texts(notes.update(note, { rank: 2 }))).toEqual(everywhere('set'))
      history.undo()
      expect(texts(note)).toEqual(everywhere('old'))
    })

    test('is stored by repair', () => {
      const schema = z.looseObject({ rank: z.number() })
      const { notes, store, texts } = setUp(kind, { beforeSave: overwrite, schema, onError() {} })
      store('old', { rank: 'first' })
      expect(texts(repair(notes, 'a', (note) => ({ ...note, rank: 1 })))).toEqual(everywhere('set'))
    })

    test('leaves the seed that it came from as it was', () => {
      const seed = staticTable('usual', { a: { value: make('old'), rank: 1 } })
      const { notes, texts } = setUp(kind, { beforeSave: overwrite, seed })
      expect(texts(notes.update({ id: 'a' }, { rank: 2 }))).toEqual(everywhere('set'))
      notes.reset()
      expect(texts(seed.get('a'))).toEqual(everywhere('old'))
    })
  })

  describe('that the app changes in place', () => {
    test.each(CHANGES)('is stored by %s, past a beforeSave', (_, write) => {
      const { notes, store, texts } = setUp(kind, { beforeSave: unchanged })
      const note = store('old')
      set(note.value, 'new')
      expect(texts(write(notes, note))).toEqual(everywhere('new'))
    })

    test('is not stored by an update of another field', () => {
      const { notes, store, texts } = setUp(kind, { beforeSave: unchanged })
      const note = store('old', { rank: 1 })
      set(note.value, 'new')
      expect(texts(notes.update(note, { rank: 2 })).at(-1)).toBe('old')
    })

    test('reaches beforeSave beside the value that is stored', () => {
      const beforeSave = vi.fn((note: any, _previous: any) => note)
      const { notes, store } = setUp(kind, { beforeSave })
      const note = store('old')
      set(note.value, 'new')
      notes.upsert(note)
      expect(beforeSave.mock.lastCall?.map(({ value }) => read(value))).toEqual(['new', 'old'])
    })

    test.each(DISKS)('is undone and redone on %s', (_, makeDisk) => {
      const { notes, store, texts } = setUp(kind, { beforeSave: unchanged }, makeDisk())
      const note = store('old')
      const history = undoHistory([notes])
      set(note.value, 'new')
      expect(texts(notes.upsert(note))).toEqual(everywhere('new'))
      history.undo()
      expect(texts(notes.get('a'))).toEqual(everywhere('old'))
      history.redo()
      expect(texts(notes.get('a'))).toEqual(everywhere('new'))
    })

    test('is stored for a seed', () => {
      const seed = staticTable('usual', { a: { value: make('old') } })
      const { notes, texts } = setUp(kind, { beforeSave: unchanged, seed })
      const note = notes.get('a')
      set(note.value, 'new')
      expect(texts(notes.upsert(note))).toEqual(everywhere('new'))
      expect(read(seed.get('a').value)).toBe('old')
    })

    test('gives way to an update with the value that is stored', () => {
      const { notes, store, texts } = setUp(kind)
      const note = store('old')
      set(note.value, 'new')
      expect(texts(notes.update(note, { value: make('old') }))).toEqual(everywhere('old'))
    })
  })

  test('that is passed back unchanged is no change', () => {
    const { notes, store } = setUp(kind, { beforeSave: (note) => ({ ...note, saves: note.saves + 1 }) })
    const note = store('old', { saves: 0 })
    for (const [, write] of CHANGES) expect(write(notes, note)).toBe(note)
  })
})

describe.each<[string, any]>([
  ['Zod', z.object({ value: z.instanceof(URL).refine(({ search }) => search !== '?bad') })],
  [
    'Valibot',
    v.object({
      value: v.pipe(
        v.instance(URL),
        v.check(({ search }) => search !== '?bad'),
      ),
    }),
  ],
  ['ArkType', type({ value: type.instanceOf(URL).narrow(({ search }) => search !== '?bad') })],
])('under a schema of %s, a value that was changed in place', (_, schema) => {
  test('is stored by upsert', () => {
    const { notes, store, texts } = setUp(URLS, { schema, beforeSave: unchanged })
    const note = store('old')
    note.value.search = 'new'
    expect(texts(notes.upsert(note))).toEqual(everywhere('new'))
  })

  test('is checked like any other', () => {
    const { notes, store, texts } = setUp(URLS, { schema, beforeSave: unchanged })
    const note = store('old')
    note.value.search = 'bad'
    expect(() => notes.upsert(note)).toThrow(ValidationError)
    expect(texts(note).at(-1)).toBe('old')
  })
})

describe.each(DISKS)('an older record in %s', (_, makeDisk) => {
  function older(attributes: object, options: CollectionOptions<any>) {
    const disk = makeDisk()
    new LocalRecord<any>('sketches', { storage: disk.storage }).upsert({ id: 'a', name: 'Old', ...attributes })
    const open = (storage = disk.storage) => new LocalRecord<any>('sketches', { storage, ...options })
    return { sketches: open(), reloaded: () => open(disk.reopened()).get('a') }
  }

  test('stores the bytes of a default that were changed in place', () => {
    const { sketches, reloaded } = older({}, { defaults: { pixels: new Uint8Array(2) } })
    const { pixels } = sketches.get('a')
    pixels[0] = 255
    sketches.update({ id: 'a' }, { pixels })
    expect(reloaded().pixels).toEqual(Uint8Array.of(255, 0))
  })

  test("goes back to a default's bytes after they were changed in place", () => {
    const { sketches } = older({}, { defaults: { pixels: new Uint8Array(2) } })
    sketches.get('a').pixels[0] = 255
    expect(sketches.update({ id: 'a' }, { pixels: new Uint8Array(2) }).pixels).toEqual(Uint8Array.of(0, 0))
    expect(sketches.get('a').pixels).toEqual(Uint8Array.of(0, 0))
  })

  test.each<[string, CollectionOptions<any>]>([
    ['a default', { defaults: { pixels: new Uint8Array(2) } }],
    ['a migration', { migrations: [(sketch: any) => ({ ...sketch, pixels: new Uint8Array(2) })] }],
  ])('is no change when it is saved whole with the bytes of %s', (_, options) => {
    const { sketches } = older({}, options)
    const sketch = sketches.get('a')
    expect(sketches.update(sketch, { ...sketch })).toBe(sketch)
  })

  test('keeps the random defaults that it was read with, beside bytes', () => {
    let count = 0
    const lines = z.array(z.object({ key: z.number().default(() => ++count) }))
    const { sketches } = older(
      { pixels: new Uint8Array(2), lines: [{}] },
      { schema: z.looseObject({ lines }), beforeSave: (sketch) => sketch },
    )
    const sketch = sketches.get('a')
    expect(sketches.update(sketch, { name: 'Old' })).toBe(sketch)
    expect(sketches.update(sketch, { name: 'New' }).lines).toEqual(sketch.lines)
  })
})

test('an instance may have a field called constructor', () => {
  class Car {
    readonly wheels = 4
  }
  const garage = new LocalRecord<any>('garage', { storage: webDisk().storage, codecs: [classCodec('Car', Car)] })
  const { car } = garage.upsert({ id: 'a', car: Object.assign(new Car(), { constructor: 'Ferrari' }) })
  expect({ ...car }).toEqual({ wheels: 4, constructor: 'Ferrari' })
})
