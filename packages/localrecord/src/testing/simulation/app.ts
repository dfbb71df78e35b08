// The app that every simulated page runs.
import { z } from 'zod'
import { LocalRecord, undoHistory, type RecordStorage, type WebStorage } from '../../index.js'
import { databaseOf } from '../../transaction/database.js'
import { staticTable } from '../../static/index.js'

export const NAMESPACE = 'app'
export const NAMES = ['lists', 'cards'] as const
export const NUMBERS = ['x', 'y', 'z'] as const
export const SEED_IDS = ['s1', 's2']
/** Few, so that they are used again and again. */
export const IDS = [...SEED_IDS, 'a', 'b']
/** The references of a card. */
export const LINKS = {
  listId: { to: 'lists', onDestroy: 'cascade' },
  pinnedId: { to: 'lists', onDestroy: 'restrict' },
  afterId: { to: 'cards', onDestroy: 'nullify' },
} as const

export type Name = (typeof NAMES)[number]
export type Link = keyof typeof LINKS
export type Line = { readonly text: string; readonly qty: number }
/** Why a stored record cannot be used. */
export type Damage = 'invalid' | 'newer'
/** In changes, undefined removes a field. */
export type Fields = Readonly<
  Record<string, string | number | null | undefined | { readonly rank: number } | readonly Line[]>
>
export type Row = Fields & { readonly id: string }
export type View = Record<Name, readonly Row[]>
export type App = ReturnType<typeof openApp>

export const BLANK: Record<Name, Fields> = {
  lists: { x: 0, y: 0, z: 0 },
  cards: { x: 0, y: 0, z: 0, listId: null, pinnedId: null, afterId: null },
}

/** The fields that have no default, as changes that remove them. */
export const OPTIONAL: Fields = { meta: undefined, lines: undefined }

function schemasWith(bounded: z.ZodNumber) {
  const number = bounded.default(0)
  const link = z.string().nullable().default(null)
  const meta = z.object({ rank: number }).optional()
  const lines = z.array(z.object({ text: z.string(), qty: number })).optional()
  const lists = z.object({ x: number, y: number, z: number, meta, lines })
  return { lists, cards: lists.extend({ listId: link, pinnedId: link, afterId: link }) }
}

const schemas = schemasWith(z.number().nonnegative())
const laxSchemas = schemasWith(z.number())
const seed = staticTable('starters', Object.fromEntries(SEED_IDS.map((id) => [id, {}])))
const migrations = [
  ({ count, ...rest }: { count: number }) => ({ ...rest, x: count }),
  (old: { isDropped?: boolean }) => (old.isDropped ? null : old),
]

export function openApp(storage: RecordStorage, local: WebStorage, onError: (error: unknown) => void) {
  const shared = { storage, namespace: NAMESPACE, allowDuplicates: true }
  const open = (name: Name, options: object) =>
    new LocalRecord<any>(name, { ...shared, seed, migrations, onError, ...options })
  const lists = open('lists', { schema: schemas.lists })
  const references = Object.entries(LINKS).map(([field, { to, onDestroy }]) => [
    field,
    { to: to === 'lists' ? lists : () => cards, onDestroy },
  ])
  const cards: LocalRecord<any> = open('cards', { schema: schemas.cards, references: Object.fromEntries(references) })
  /** The lists as the first release had them. It takes today's records for newer ones, which is no news. */
  const oldLists = new LocalRecord<any>('lists', { ...shared, onError: () => {} })
  const others = new Map<string, LocalRecord<any>>()
  /** A collection as another release has it: one that allows negative numbers, or one with a further migration. */
  function releaseThatWrites(damage: Damage, name: Name): LocalRecord<any> {
    const key = `${damage} ${name}`
    const further = damage === 'newer' ? [(old: object) => old] : []
    const options = { schema: laxSchemas[name], migrations: [...migrations, ...further], onError: () => {} }
    if (!others.has(key)) others.set(key, open(name, options))
    return others.get(key)!
  }
  /** What each call of `history.group` has returned. */
  const groupEnds: (() => void)[] = []
  return { storage, local, lists, cards, oldLists, releaseThatWrites, groupEnds, history: undoHistory([lists, cards]) }
}

export const viewOf = (rowsOf: (name: Name) => readonly Row[]): View => ({
  lists: rowsOf('lists'),
  cards: rowsOf('cards'),
})

export const keyOf = (name: Name, id: string) => `${NAMESPACE}:${name}:${id}`

/** Below the public API, which does not show a record's order, or whether a seed is untouched. */
export const storedIn = ({ storage }: App, name: Name, id: string) =>
  databaseOf(storage, '').store.read(keyOf(name, ''), id)

export const merged = (row: Row, changes: Fields) =>
  Object.fromEntries(Object.entries({ ...row, ...changes }).filter(([, value]) => value !== undefined)) as Row

export const rowIn = (view: View, name: Name, id: string) => view[name].find((row) => row.id === id) ?? null
