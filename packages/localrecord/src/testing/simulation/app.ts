// The app that every simulated page runs.
import { z } from 'zod'
import { LocalRecord, undoHistory, type WebStorage } from '../../index.js'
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
/** In changes, undefined removes a field. */
export type Fields = Readonly<Record<string, string | number | null | undefined | { readonly rank: number }>>
export type Row = Fields & { readonly id: string }
export type View = Record<Name, readonly Row[]>
export type App = ReturnType<typeof openApp>

export const BLANK: Record<Name, Fields> = {
  lists: { x: 0, y: 0, z: 0 },
  cards: { x: 0, y: 0, z: 0, listId: null, pinnedId: null, afterId: null },
}

const number = z.number().nonnegative().default(0)
const link = z.string().nullable().default(null)
const listSchema = z.object({ x: number, y: number, z: number, meta: z.object({ rank: number }).optional() })
const cardSchema = listSchema.extend({ listId: link, pinnedId: link, afterId: link })
const seed = staticTable('starters', Object.fromEntries(SEED_IDS.map((id) => [id, {}])))
const migrations = [
  ({ count, ...rest }: { count: number }) => ({ ...rest, x: count }),
  (old: { isDropped?: boolean }) => (old.isDropped ? null : old),
]

export function openApp(storage: WebStorage, onError: (error: unknown) => void) {
  const shared = { storage, namespace: NAMESPACE, allowDuplicates: true }
  const open = (name: Name, options: object) =>
    new LocalRecord<any>(name, { ...shared, seed, migrations, onError, ...options })
  const lists = open('lists', { schema: listSchema })
  const references = Object.entries(LINKS).map(([field, { to, onDestroy }]) => [
    field,
    { to: to === 'lists' ? lists : () => cards, onDestroy },
  ])
  const cards: LocalRecord<any> = open('cards', { schema: cardSchema, references: Object.fromEntries(references) })
  /** The lists as the first release had them. It takes today's records for newer ones, which is no news. */
  const oldLists = new LocalRecord<any>('lists', { ...shared, onError: () => {} })
  return { storage, lists, cards, oldLists, history: undoHistory([lists, cards]) }
}

export const viewOf = (rowsOf: (name: Name) => readonly Row[]): View => ({
  lists: rowsOf('lists'),
  cards: rowsOf('cards'),
})

export const keyOf = (name: Name, id: string) => `${NAMESPACE}:${name}:${id}`

export const rowIn = (view: View, name: Name, id: string) => view[name].find((row) => row.id === id) ?? null
