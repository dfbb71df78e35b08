import { describe, expect, test, vi } from 'vitest'
import {
  checkIntegrity,
  LocalRecord,
  memoryStorage,
  previewDestroy,
  type Reference,
  RestrictedError,
  ValidationError,
} from '../index.js'
import { staticTable } from '../static/index.js'
import { caught, dump, ids, reopen } from '../testing/storages.js'

const GENRES = staticTable('genres', { folk: {}, jazz: {} })

function library(onDestroy?: Reference['onDestroy'], storage = memoryStorage(), more = {}) {
  const albums = new LocalRecord<any>('albums', { storage })
  const songs = new LocalRecord<any>('songs', {
    storage,
    references: { albumId: { to: albums, ...(onDestroy && { onDestroy }) }, genreIds: { to: GENRES } },
    ...more,
  })
  if (!albums.count()) {
    albums.createMany([
      { id: 1, name: 'one' },
      { id: 2, name: 'two' },
    ])
    songs.createMany([
      { id: 'a', albumId: 1 },
      { id: 'b', albumId: '1' },
      { id: 'c', albumId: 2 },
    ])
  }
  return { albums, songs, storage }
}

test('a dangling id fails validation, and null and missing do not', () => {
  const { songs } = library()
  const save = songs.create({ albumId: 9, genreIds: ['folk', 'polka', {}] })
  expect(save()).toBe(false)
  expect(save.errors).toEqual([
    { path: ['albumId'], code: 'missing_reference', message: 'There is no "9" in albums' },
    { path: ['genreIds', 1], code: 'missing_reference', message: 'There is no "polka" in genres' },
    { path: ['genreIds', 2], code: 'missing_reference', message: 'Must be an id of genres' },
  ])
  expect(() => songs.update({ id: 'a' }, { albumId: 9 })).toThrow(ValidationError)
  expect(songs.createMany([{ albumId: null }, { genreIds: [] }])).toHaveLength(2)
})

test('createMany refuses a dangling id, and names its row', () => {
  const { songs } = library()
  expect(caught(() => songs.createMany([{ albumId: 2, n: 1 }, { albumId: 9 }])).errors).toMatchObject([
    { path: [1, 'albumId'], code: 'missing_reference' },
  ])
  expect(songs.count()).toBe(3)
})

test('an id may lead to a collection that has not been read', () => {
  const storage = reopen(library().storage)
  const albums = new LocalRecord('albums', { storage })
  const plays = new LocalRecord<any>('plays', { storage, references: { albumId: { to: albums } } })
  expect(plays.create({ albumId: 2 })('p')).toEqual({ id: 'p', albumId: 2 })
})

test('restrict names who refers, and changes nothing', () => {
  const { albums, songs, storage } = library()
  const before = dump(storage)
  const error = caught(() => albums.destroyAll())
  expect(error).toBeInstanceOf(RestrictedError)
  expect(error.message).toMatch(/albums.*songs "a".*albumId/)
  expect(() => previewDestroy(albums, { id: 1 })).toThrow(RestrictedError)
  expect(dump(storage)).toEqual(before)
  songs.destroy({ id: 'c' })
  expect(albums.destroy({ id: 2 }).name).toBe('two')
})

test('cascade reaches a collection that has not been read, in one commit', () => {
  const page = reopen(library().storage)
  const albums = new LocalRecord<any>('albums', { storage: page })
  const songs = new LocalRecord<any>('songs', {
    storage: page,
    references: { albumId: { to: () => albums, onDestroy: 'cascade' } },
  })
  const left: unknown[] = []
  albums.subscribe(() => left.push(ids(songs.all())))
  expect(previewDestroy(albums, { id: 1 })).toEqual([
    { collection: 'albums', destroyed: ['1'], nullified: [] },
    { collection: 'songs', destroyed: ['a', 'b'], nullified: [] },
  ])
  expect(songs.count()).toBe(3)
  albums.destroy({ id: 1 })
  expect(left).toEqual([['c']])
})

test('nullify clears an id, and takes one out of an array', () => {
  const { albums, songs } = library('nullify')
  songs.create({ albumId: [2, 1] })('d')
  expect(previewDestroy(albums, { id: 1 })[1]).toEqual({
    collection: 'songs',
    destroyed: [],
    nullified: ['a', 'b', 'd'],
  })
  albums.destroy({ id: 1 })
  expect(songs.query().pluck('albumId')).toEqual([null, null, 2, [2]])
})

test('a nullify that the referrer refuses undoes the destroy', () => {
  const { albums } = library('nullify', undefined, {
    validate: ({ albumId }: any) => ({ albumId: !albumId && 'Required' }),
  })
  expect(() => albums.destroy({ id: 1 })).toThrow(/songs "a", which nullify.*albumId: Required/)
  expect(albums.count()).toBe(2)
})

test('a restriction further down stops a cascade, unless that referrer goes too', () => {
  const { albums, songs, storage } = library('cascade')
  const plays = new LocalRecord<any>('plays', {
    storage,
    references: { songId: { to: songs }, albumId: { to: albums, onDestroy: 'cascade' } },
  })
  plays.createMany([{ songId: 'a' }, { songId: 'c', albumId: 2 }])
  expect(() => albums.destroy({ id: 1 })).toThrow(RestrictedError)
  albums.destroy({ id: 2 })
  expect([albums.count(), ids(songs.all()), plays.count()]).toEqual([1, ['a', 'b'], 1])
})

test('the latest definition counts after a hot reload, whichever instance destroys', () => {
  const { albums, storage } = library('restrict')
  const { songs } = library('cascade', storage)
  albums.destroy({ id: 1 })
  expect(ids(songs.all())).toEqual(['c'])
})

test('a reference from another storage restricts, and cannot cascade', () => {
  for (const [onDestroy, message] of [
    ['restrict', /refers by/],
    ['cascade', /one storage/],
  ] as const) {
    const albums = new LocalRecord<any>('albums', { storage: memoryStorage() })
    const queue = new LocalRecord<any>('queue', {
      storage: memoryStorage(),
      references: { albumId: { to: albums, onDestroy } },
    })
    queue.create({ albumId: albums.create({}).orThrow().id })()
    expect(() => albums.destroyAll()).toThrow(message)
    expect([albums.count(), queue.count()]).toEqual([1, 1])
  }
})

describe('self-references', () => {
  const open = () => {
    const nodes: LocalRecord<any> = new LocalRecord<any>('nodes', {
      storage: memoryStorage(),
      references: { parentId: { to: () => nodes, onDestroy: 'cascade' } },
    })
    return nodes
  }

  test('a cascade ends on a cycle', () => {
    const nodes = open()
    nodes.createMany([
      { id: 'a', parentId: 'b' },
      { id: 'b', parentId: 'a' },
    ])
    nodes.create({ parentId: 'self' }).orThrow('self')
    nodes.destroy({ id: 'a' })
    expect(ids(nodes.all())).toEqual(['self'])
  })

  test('a long chain does not overflow the stack', () => {
    const nodes = open()
    nodes.createMany(Array.from({ length: 12_000 }, (_, id) => ({ id, parentId: id ? id - 1 : null })))
    nodes.destroy({ id: 0 })
    expect(nodes.count()).toBe(0)
  })
})

test('checkIntegrity lists dangling ids, clashes and damage', () => {
  const { albums, storage } = library()
  storage.setItem('lr:songs:x', '{')
  const { songs } = library(undefined, storage, { unique: ['key'], defaults: { key: 'C' }, onError: vi.fn() })
  const CHARTS = staticTable('charts', [{ id: 'top', genreId: 'ska' }], { references: { genreId: { to: GENRES } } })
  storage.removeItem('lr:albums:2')
  albums.reload()
  expect(checkIntegrity([albums, songs, CHARTS]).map(({ source, id, code }) => `${source} ${id} ${code}`)).toEqual([
    'songs a not_unique',
    'songs b not_unique',
    'songs c missing_reference',
    'songs c not_unique',
    'songs x damaged',
    'charts top missing_reference',
  ])
  expect(songs.createProperty({ id: 'c' }, { title: 'Still editable' }).title).toBe('Still editable')
})

test('a function reference from another storage restricts too', () => {
  const queue = new LocalRecord<any>('queue', {
    storage: memoryStorage(),
    references: { albumId: { to: () => albums } },
  })
  const albums = new LocalRecord<any>('albums', { storage: memoryStorage() })
  queue.create({ albumId: albums.create({}).orThrow().id })()
  expect(() => albums.destroyAll()).toThrow(RestrictedError)
})

test('collections on an unavailable storage do not disturb their namesakes in memory', () => {
  void new LocalRecord('songs', { references: { albumId: { to: new LocalRecord('albums') } } })
  expect(library('cascade').albums.destroyAll()).toHaveLength(2)
})
