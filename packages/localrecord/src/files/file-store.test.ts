import { resolveObjectURL } from 'node:buffer'
import { forceCloseDatabase } from 'fake-indexeddb'
import { deleteDB } from 'idb'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { fileStore } from '../entries/files.js'
import { ArgumentError, LocalRecord, memoryStorage, QuotaError, StorageUnavailableError } from '../index.js'
import { openFiles, refusePuts } from '../testing/files.js'

const ID = `lrf_${'a'.repeat(21)}`
const textOf = async (file: Promise<Blob | null>) => (await file)?.text()

describe('add', () => {
  test('gives plain data, by which any page gets the file', async () => {
    const { name, files } = openFiles()
    const stored = await files.add(new File(['bytes'], 'a.txt', { type: 'text/html' }))
    expect(stored).toStrictEqual({
      id: expect.stringMatching(/^lrf_[\w-]{21}$/),
      name: 'a.txt',
      type: 'text/html',
      size: 5,
    })
    const file = (await openFiles(name).files.get(JSON.parse(JSON.stringify(stored))))!
    expect([file instanceof File, file.name, file.type, await file.text()]).toEqual([
      true,
      'a.txt',
      'text/html',
      'bytes',
    ])
  })

  test.each(['', '../../etc', '<img src=x onerror=alert(1)>', '__proto__', 'Straße 😀\n.jpg'])(
    'keeps the name %j as it is, also for an empty Blob',
    async (name) => {
      const { files } = openFiles()
      const stored = await files.add(new Blob([]), name ? { name } : undefined)
      expect([stored.name, (await files.get(stored))!.name, await files.list()]).toEqual([name, name, [stored]])
    },
  )

  test('with an id restores a file, and never overwrites one', async () => {
    const { name, files } = openFiles()
    const wanted = { id: ID, name: 'a.png', type: 'image/png', size: 5 }
    const atOnce = [files.add(new Blob(['first']), wanted), openFiles(name).files.add(new Blob(['other']), wanted)]
    expect(await Promise.all(atOnce)).toEqual([wanted, wanted])
    const text = await textOf(files.get(wanted))
    expect(await files.add(new File(['third!'], 'b'), { id: ID })).toEqual(wanted)
    expect([await textOf(files.get(wanted)), await files.list()]).toEqual([text, [wanted]])
  })

  test.each<[unknown, unknown, RegExp]>([
    ['text', {}, /File or a Blob/],
    [new Uint8Array(1), {}, /File or a Blob/],
    [undefined, {}, /File or a Blob/],
    [new Blob([]), 'a.txt', /options/],
    [new Blob([]), null, /options/],
    [new Blob([]), { name: 7 }, /options/],
    [new Blob([]), { fileName: 'a' }, /options/],
    [new Blob([]), { id: 'photo-1' }, /"photo-1" is not a file's id/],
    [new Blob([]), { id: `${ID}\n` }, /is not a file's id/],
    [new Blob(['cut']), { name: 'a', size: 9 }, /"a" should have 9 bytes, and has 3/],
  ])('refuses %o with %o, and stores nothing', async (blob, known, message) => {
    const { files } = openFiles()
    await expect(files.add(blob as any, known as any)).rejects.toSatisfy(
      (error) => error instanceof ArgumentError && message.test(error.message),
    )
    expect(await files.list()).toEqual([])
  })

  test.each(['UnknownError', 'DataCloneError'])('stores the bytes another way if Blobs give %s', async (error) => {
    const { files, add } = openFiles()
    const values: unknown[] = []
    refusePuts((value) => values.push(value) > 0 && value instanceof Blob && error)
    const stored = await add('kept')
    // WebKit hangs if it refuses a Blob behind another put.
    expect(values[0]).toBeInstanceOf(Blob)
    expect([await textOf(files.get(stored)), await files.list()]).toEqual(['kept', [stored]])
  })

  test('on a full disk stores nothing, and a remove still works', async () => {
    const { files, add, inDatabase } = openFiles()
    const stored = await add('old')
    refusePuts((value) => value instanceof Blob && 'QuotaExceededError')
    await expect(add('new')).rejects.toThrow(QuotaError)
    refusePuts(() => 'QuotaExceededError')
    await files.remove(stored)
    expect(await inDatabase((database) => Promise.all([database.count('files'), database.count('bytes')]))).toEqual([
      0, 0,
    ])
  })
})

test('list gives the oldest first, and reads no bytes', async () => {
  const { files, add, names } = openFiles()
  const texts = Array.from('qwertyuiop')
  await Promise.all(texts.map(add))
  const reads = [vi.spyOn(IDBObjectStore.prototype, 'get'), vi.spyOn(IDBObjectStore.prototype, 'getAll')]
  onTestFinished(() => reads.forEach((read) => read.mockRestore()))
  expect(await names()).toEqual(texts)
  await files.sweep([new LocalRecord('notes', { storage: memoryStorage() })])
  expect(reads.flatMap(({ mock }) => mock.contexts.map((store: any) => store.name))).not.toContain('bytes')
})

test('a file that is absent gives null, and removing it does nothing', async () => {
  const { files, add } = openFiles()
  const removed = await add('removed')
  for (const _ of [0, 1]) await files.remove(removed)
  for (const file of [removed, { id: 'from a server' }, null, undefined])
    expect([await files.get(file), await files.url(file)]).toEqual([null, null])
})

test.each([[ID], [new File([], 'a')], [{ id: 7 }]])('%o is refused as a StoredFile', async (file: any) => {
  const { files } = openFiles()
  for (const call of [files.get, files.url, files.remove]) await expect(call(file)).rejects.toThrow(ArgumentError)
  expect(() => files.watchUrl(file, () => {})).toThrow(ArgumentError)
})

test.each([[], [''], [7], ['a', null], ['a', { keepFor: 1 }]])('fileStore refuses %j', (...given) => {
  expect(() => fileStore(...(given as [any]))).toThrow(ArgumentError)
})

describe('url', () => {
  const OPAQUE = 'application/octet-stream'

  test.each([
    ...[
      'image/jpeg',
      'image/avif',
      'image/vnd.microsoft.icon',
      'application/ogg',
      'audio/mpeg',
      'audio/x-m4a',
      'video/quicktime',
      'application/pdf',
      'text/plain',
    ].map((type) => [type, type]),
    ['IMAGE/PNG', 'image/png'],
    ['text/plain;charset=utf-8', 'text/plain;charset=utf-8'],
    ['image/png;a=b,text/html', 'image/png;a=b'],
    ['image/png,text/html', 'image/png'],
    ...[
      '',
      'text/html',
      'text/xml',
      'image/png+xml',
      'image/x-other',
      'text/html;image/png',
      'image/svg+xml ',
      'image/pñg',
    ].map((type) => [type, OPAQUE]),
  ])('for the type %j has the type %j', async (type, shown) => {
    const { files } = openFiles()
    const { url, revoke } = (await files.url(await files.add(new Blob(['<script>']), { type })))!
    expect([resolveObjectURL(url)!.type, await resolveObjectURL(url)!.text()]).toEqual([shown, '<script>'])
    revoke()
    expect(resolveObjectURL(url)).toBeUndefined()
  })

  test.each(['image/svg+xml', 'image/SVG+xml;charset=utf-8'])('for %s is a data: URL', async (type) => {
    const { files } = openFiles()
    const { url } = (await files.url(await files.add(new Blob(['<svg>é#</svg>'], { type }))))!
    expect(url).toBe(`data:image/svg+xml;base64,${Buffer.from('<svg>é#</svg>').toString('base64')}`)
  })
})

test('watchUrl follows a file as another page adds and removes it, and leaves no URL behind', async () => {
  const { name, files } = openFiles()
  const other = openFiles(name).files
  const heard: (string | null)[] = []
  const stop = files.watchUrl({ id: ID }, (url) => heard.push(url))
  const add = () => other.add(new Blob(['a']), { id: ID })
  for (const [i, act] of [async () => {}, add, () => other.remove({ id: ID }), add].entries()) {
    await act()
    await expect.poll(() => heard.length).toBe(i + 1)
  }
  const served = () => heard.map((url) => url && !!resolveObjectURL(url))
  expect(served()).toEqual([null, false, null, true])
  stop()
  expect(served()).toEqual([null, false, null, false])
})

describe.each(['erase', 'an erase by another page', 'a deleted database', 'cleared site data'])('after %s', (how) => {
  test('the store has no files, takes none and serves none, and the next one starts empty', async () => {
    const opening = vi.spyOn(indexedDB, 'open')
    const { name, files, add } = openFiles()
    const stored = await add('secret')
    const connection = opening.mock.results[0]!.value.result
    opening.mockRestore()
    const { url } = (await files.url(stored))!
    const watcher = vi.fn()
    files.watchUrl(stored, watcher)
    await expect.poll(() => watcher).toHaveBeenCalledOnce()

    if (how === 'erase') await files.erase()
    else if (how === 'an erase by another page') await openFiles(name).files.erase()
    else {
      if (how === 'cleared site data') forceCloseDatabase(connection)
      await deleteDB(`localrecord%files-${name}`)
    }
    await expect.poll(() => watcher).toHaveBeenLastCalledWith(null)
    expect([url, watcher.mock.calls[0]![0]].map(resolveObjectURL)).toEqual([undefined, undefined])

    const next = openFiles(name)
    const theirs = await next.add('next')
    await expect(add('late')).rejects.toThrow(/erased/)
    await files.remove(theirs)
    const notes = new LocalRecord('notes', { storage: memoryStorage() })
    expect(
      await Promise.all([files.get(stored), files.get(theirs), files.list(), files.sweep([notes], { keepFor: 0 })]),
    ).toEqual([null, null, [], []])
    expect(await next.names()).toEqual(['next'])
  })
})

test('a logout in a tab whose store was erased before removes what has been added since', async () => {
  const { name, files } = openFiles()
  await files.erase()
  await openFiles(name).add('secret')
  await files.erase()
  expect(await openFiles(name).names()).toEqual([])
})

test('calls that an erase overtakes, at any step, leave no file and no URL', async () => {
  for (let steps = 0; steps < 12; steps++) {
    const { name, files, add } = openFiles()
    const first = await add('first')
    const calls = Promise.allSettled([files.url(first), add('second')])
    for (let i = 0; i < steps; i++) await new Promise(setImmediate)
    await files.erase()
    const [made] = await calls
    expect(made.status === 'fulfilled' && resolveObjectURL(made.value?.url ?? '')).toBeUndefined()
    expect(await openFiles(name).names()).toEqual([])
  }
})

describe('bad conditions', () => {
  test.each([
    ['files', null],
    ['bytes', null],
    ['bytes', new Blob(['cut'])],
  ])('a file whose row in %s is %o is reported, costs no other, and can be restored', async (store, value) => {
    const { files, add, inDatabase, errors } = openFiles()
    const [stored, other] = [await add('damaged'), await add('other')]
    await inDatabase((database) => database.put(store, value, stored.id))
    expect([await files.get(stored), errors(), await textOf(files.get(other))]).toEqual([
      null,
      ['DamagedRecordError'],
      'other',
    ])
    expect(await files.list()).toContainEqual(other)
    await files.add(new Blob(['damaged']), stored)
    expect(await textOf(files.get(stored))).toBe('damaged')
  })

  test('a database of a newer format is neither read nor written', async () => {
    const { files, add, inDatabase } = openFiles()
    const stored = await add('kept')
    await inDatabase(async () => {}, 2)
    const sweep = () => files.sweep([new LocalRecord('notes', { storage: memoryStorage() })], { keepFor: 0 })
    for (const call of [() => add('new'), () => files.get(stored), () => files.remove(stored), files.list, sweep])
      await expect(call()).rejects.toThrow(/newer version/)
    expect(await inDatabase((database) => database.getAllKeys('bytes'))).toEqual([stored.id])
  })

  test('while IndexedDB is blocked calls reject and a watch gives null, and they work once it is back', async () => {
    const { files, add, errors } = openFiles()
    const blocked = vi.spyOn(indexedDB, 'open').mockImplementation(() => {
      throw new DOMException('Denied', 'SecurityError')
    })
    for (const call of [() => add('a'), () => files.get({ id: ID }), files.list])
      await expect(call()).rejects.toThrow(StorageUnavailableError)
    expect([await new Promise((resolve) => files.watchUrl({ id: ID }, resolve)), errors()]).toEqual([
      null,
      ['StorageUnavailableError'],
    ])
    blocked.mockRestore()
    expect(await textOf(files.get(await add('b')))).toBe('b')
  })

  test('a server has no files, and takes none', async () => {
    const { indexedDB } = globalThis
    Reflect.deleteProperty(globalThis, 'indexedDB')
    onTestFinished(() => void Object.assign(globalThis, { indexedDB }))
    const files = fileStore('server')
    const calls = [files.get({ id: ID }), files.list(), files.sweep([new LocalRecord('notes')]), files.erase()]
    expect(await Promise.all(calls)).toEqual([null, [], [], undefined])
    await expect(files.add(new Blob([]))).rejects.toThrow(StorageUnavailableError)
  })
})
