// Every call that the simulation makes. To add one, add an entry.
import { isDeepStrictEqual } from 'node:util'
import {
  adopt,
  clearNamespace,
  type HistoryChange,
  importData,
  previewDestroy,
  RecordNotFoundError,
} from '../../index.js'
import { parseStored } from '../../stores/format.js'
import type { Entry } from '../../stores/store.js'
import { storageWith } from '../storages.js'
import { type App, BLANK, type Fields, IDS, keyOf, type Link, type Name, NAMES, NAMESPACE } from './app.js'
import type { Direction } from './history.js'
import type { Model } from './model.js'

export interface Arguments {
  readonly name: Name
  readonly id: string
  readonly field: string
  readonly link: Link
  readonly otherId: string
  /** No other call has it, so it also makes new ids. */
  readonly value: number
}

/** What a call does to a record. A `sweep` may do anything, and with no id it does so to a whole collection. */
export interface Claim {
  readonly kind: 'create' | 'update' | 'destroy' | 'sweep'
  readonly name: Name
  readonly id?: string
  readonly fields?: Fields
}

export interface Call {
  /** How often it is picked. */
  readonly weight: number
  readonly run: (app: App, args: Arguments, backup: string) => unknown
  readonly model: (model: Model, args: Arguments) => unknown
  /** For overlapping steps. Asked just before the call. */
  readonly claims: (args: Arguments, app: App) => Claim[]
  /** It cannot be part of a transaction. */
  readonly isAlone?: boolean
  /** It works on a full storage, unless it has to store something. */
  readonly freesRoom?: boolean
  /** Unless it is a step of the history. */
  readonly inHistory?: 'ignored' | 'clears' | Direction
  readonly isImport?: boolean
  /** The claims that only its result shows. */
  readonly claimsAfter?: (result: any) => Claim[]
}

type Write = readonly [name: Name, id: string, fields: Fields]

const sweepAll = (): Claim[] => NAMES.map((name) => ({ kind: 'sweep', name }))

function creating(weight: number, write: (args: Arguments) => Write): Call {
  return writing('create', weight, write, (app, [name, id, fields]) => app[name].create(fields).orThrow(id))
}

function updating(weight: number, write: (args: Arguments) => Write): Call {
  return writing('update', weight, write, (app, [name, id, fields]) => app[name].update({ id }, fields))
}

/** A call that comes down to one create or update. */
function writing(
  kind: 'create' | 'update',
  weight: number,
  write: (args: Arguments) => Write,
  run: (app: App, write: Write) => unknown,
): Call {
  return {
    weight,
    run: (app, args) => run(app, write(args)),
    model: (model, args) => model[kind](...write(args)),
    claims: (args) => [write(args)].map(([name, id, fields]) => ({ kind, name, id, fields })),
  }
}

/** As a write sees it. `find` may answer from memory while an event is on its way. */
function isStored(app: App, name: Name, id: string): boolean {
  try {
    return !!app[name].update({ id }, {})
  } catch (error) {
    if (error instanceof RecordNotFoundError) return false
    throw error
  }
}

/** A call that creates each record that is missing, and updates the others. */
function upserting(weight: number, writes: (args: Arguments) => Write[], run: Call['run']): Call {
  return {
    weight,
    run,
    model: (model, args) => {
      for (const [name, id, fields] of writes(args)) model[model.find(name, id) ? 'update' : 'create'](name, id, fields)
    },
    claims: (args, app) =>
      writes(args).map(([name, id, fields]) => ({
        kind: isStored(app, name, id) ? 'update' : 'create',
        name,
        id,
        fields,
      })),
  }
}

function importing(mode: 'merge' | 'replace'): Call {
  return {
    weight: 2,
    run: ({ lists, cards }, _, backup) => importData([lists, cards], backup, { mode }),
    isImport: true,
    ...(mode === 'replace' && { inHistory: 'clears' }),
    model: (model) => model.restore(mode),
    claims: sweepAll,
  }
}

function ignoring(call: Call): Call {
  const run: Call['run'] = (app, ...rest) => app.history.ignore(() => void call.run(app, ...rest))
  return { ...call, run, isAlone: true, inHistory: 'ignored' }
}

/** The place in the order under each key that can be used again. A seed's is 0. */
function placesIn({ storage }: App): Map<string, number> {
  const places = new Map<string, number>()
  for (const name of NAMES) {
    for (const id of IDS) {
      const text = storage.getItem(keyOf(name, id))
      places.set(keyOf(name, id), (text && (parseStored(id, text) as Partial<Entry>).order) || 0)
    }
  }
  return places
}

/** An undo or a redo reports one update where it puts another record under an id. That is a destroy and a create. */
function takeStep(app: App, direction: Direction): HistoryChange[] {
  const before = placesIn(app)
  const changes = app.history[direction]()
  const after = placesIn(app)
  return changes.flatMap((change): HistoryChange[] => {
    const key = keyOf(change.collection as Name, String(change.id))
    if (change.type !== 'update' || before.get(key) === after.get(key)) return [change]
    return [
      { ...change, type: 'destroy', record: change.previous! },
      { ...change, type: 'create', previous: null },
    ]
  })
}

function moving(weight: number, direction: Direction): Call {
  return {
    weight,
    isAlone: true,
    inHistory: direction,
    run: (app) => takeStep(app, direction),
    // See `move`, as several outcomes may be allowed.
    model: () => {},
    claims: () => [],
    claimsAfter: (changes: HistoryChange[]) =>
      changes.map(({ collection, type, id, record, previous }) => {
        const changed = Object.keys({ ...previous, ...record }).filter(
          (field) => !isDeepStrictEqual(previous?.[field], record?.[field]),
        )
        const fields = Object.fromEntries(changed.map((field) => [field, record?.[field]])) as Fields
        return { kind: type, name: collection as Name, id: String(id), fields }
      }),
  }
}

const OLD_DATA = storageWith({
  kept: JSON.stringify([
    { id: 'b', count: 7 },
    { id: 'dropped', count: 8, isDropped: true },
    { id: 'kept', count: 9 },
  ]),
})
const bulkIds = ({ value }: Arguments) => [1, 2, 3].map((n) => `bulk${value}-${n}`)
const bothIds = ({ id, otherId }: Arguments) => [...new Set([id, otherId])]
const unseeded = (id: string) => (id === 'b' ? id : 'a')

export const CALLS = {
  create: creating(10, ({ name, id, field, value }) => [name, id, { [field]: value }]),
  createChild: creating(2, ({ id, otherId }) => ['cards', otherId, { listId: id }]),
  update: updating(20, ({ name, id, field, value }) => [name, id, { [field]: value }]),
  updateFromServer: ignoring(updating(2, ({ name, id, field, value }) => [name, id, { [field]: value }])),
  undo: moving(14, 'undo'),
  redo: moving(6, 'redo'),
  updateBadly: updating(1, ({ name, id, field }) => [name, id, { [field]: -1 }]),
  link: updating(5, ({ id, link, otherId }) => ['cards', otherId, { [link]: id }]),
  rank: updating(4, ({ name, id, value }) => [name, id, { meta: { rank: value } }]),
  edit: writing(
    'update',
    3,
    ({ name, id, field, value }) => [name, id, { [field]: value }],
    (app, [name, id, fields]) => app[name].edit({ id }, fields).orThrow(),
  ),
  /** The schema puts the fields that are left out back to their defaults, and `meta` has none. */
  replace: {
    ...updating(3, ({ name, id, field, value }) => [name, id, { ...BLANK[name], meta: undefined, [field]: value }]),
    run: (app, { name, id, field, value }) => app[name].replace({ id }, { [field]: value }),
  },
  upsert: upserting(
    3,
    ({ name, id, field, value }) => [[name, id, { [field]: value }]],
    (app, { name, id, field, value }) => app[name].upsert({ id, [field]: value }),
  ),
  upsertMany: upserting(
    3,
    (args) => bothIds(args).map((id) => [args.name, id, { [args.field]: args.value }]),
    (app, args) => app[args.name].upsertMany(bothIds(args).map((id) => ({ id, [args.field]: args.value }))),
  ),
  destroy: {
    weight: 8,
    freesRoom: true,
    run: (app, { name, id }) => app[name].destroy({ id }),
    model: (model, { name, id }) => model.destroy(name, id),
    claims: ({ name, id }, app) =>
      previewDestroy(app[name], { id }).flatMap(({ collection, destroyed, nullified }) => {
        const claim = (kind: Claim['kind'], fields: Fields) => (key: unknown) => ({
          kind,
          name: collection as Name,
          id: String(key),
          fields,
        })
        return [...destroyed.map(claim('destroy', {})), ...nullified.map(claim('update', { afterId: null }))]
      }),
  },
  /** Several records in one millisecond put the order ahead of the clock. */
  createMany: {
    weight: 3,
    run: (app, args) => app[args.name].createMany(bulkIds(args).map((id) => ({ id }))),
    model: (model, args) => bulkIds(args).forEach((id) => model.create(args.name, id, {})),
    claims: (args) => bulkIds(args).map((id) => ({ kind: 'create', name: args.name, id })),
  },
  /** An old release is another page, with no part in this one's history. */
  createInOldRelease: ignoring(
    writing(
      'create',
      2,
      ({ id, value }) => ['lists', unseeded(id), { x: value }],
      (app, [, id, { x }]) => app.oldLists.create({ count: x }).orThrow(id),
    ),
  ),
  reset: {
    inHistory: 'clears',
    weight: 2,
    freesRoom: true,
    run: (app, { name }) => app[name].reset(),
    model: (model, { name }) => model.stored[name].clear(),
    claims: ({ name }) => [{ kind: 'sweep', name }],
  },
  clearNamespace: {
    inHistory: 'clears',
    weight: 2,
    freesRoom: true,
    run: ({ storage }) => clearNamespace(NAMESPACE, storage),
    model: (model) => model.logOut(),
    claims: sweepAll,
  },
  clearStorage: {
    inHistory: 'ignored',
    weight: 2,
    isAlone: true,
    run: ({ storage }) => storage.clear(),
    model: (model) => model.logOut(),
    claims: sweepAll,
  },
  importMerging: importing('merge'),
  importReplacing: importing('replace'),
  adoptAndRemove: {
    ...writing(
      'create',
      1,
      ({ value }) => ['lists', `old${value}`, { x: value }],
      ({ storage, lists }, [, id, { x }]) => {
        storage.setItem(id, JSON.stringify([{ id, count: x }]))
        adopt(lists, { key: id })
      },
    ),
    isAlone: true,
  },
  adoptAndKeep: {
    weight: 2,
    isAlone: true,
    run: ({ lists }) => adopt(lists, { key: 'kept', from: OLD_DATA }),
    model: (model) => [model.adopt('b', { x: 7 }), model.adopt('kept', { x: 9 })],
    claims: () => ['b', 'kept'].map((id) => ({ kind: 'sweep', name: 'lists', id })),
  },
} satisfies Record<string, Call>

export type Verb = keyof typeof CALLS
