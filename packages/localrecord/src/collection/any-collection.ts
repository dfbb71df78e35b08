import type { Id } from '../values/objects.js'
import type { AnySource, ChangeOfType, CollectionOptions, Damaged, EditSave, Saved } from './types.js'

/** A record of any collection: an id, and fields of unknown types. */
type Row = Saved<Record<string, unknown>>

/** An argument whose type only the collection knows. It is checked when the call runs. */
type Unchecked = unknown

/** What every query has, whatever its records. */
interface AnyQuery {
  where(conditions: Unchecked): AnyQuery
  not(conditions: Unchecked): AnyQuery
  or(conditions: Unchecked): AnyQuery
  order(order: Unchecked): AnyQuery
  limit(n: number): AnyQuery
  offset(n: number): AnyQuery
  all(): Row[]
  first(): Row | null
  last(): Row | null
  count(): number
  exists(): boolean
  destroyAll(): Row[]
  subscribe(listener: (records: readonly Row[]) => void): () => void
}

/** Any collection, whatever its records: for a list of several, and for an app's own helpers. */
export interface AnyCollection extends AnySource {
  readonly options: CollectionOptions
  query(): AnyQuery
  get(id: Id): Row
  find(id: Id | null | undefined): Row | null
  findBy(conditions: Unchecked): Row | null
  all(): Row[]
  where(conditions: Unchecked): Row[]
  count(conditions?: Unchecked): number
  /** An id goes among the attributes. */
  create(attributes: Unchecked): EditSave<Row>
  createMany(rows: readonly Unchecked[]): Row[]
  update(record: { readonly id: Id }, changes: Unchecked): Row
  edit(record: { readonly id: Id }, changes: Unchecked): EditSave<Row>
  replace(record: { readonly id: Id }, attributes: Unchecked): Row
  upsert(row: Unchecked): Row
  upsertMany(rows: readonly Unchecked[]): Row[]
  put(row: Unchecked): Row
  putMany(rows: readonly Unchecked[]): Row[]
  destroy(record: { readonly id: Id }): Row
  destroyAll(): Row[]
  reset(): void
  reload(): void
  subscribe(listener: (changes: ChangeOfType<Row>[]) => void): () => void
  damaged(): Damaged[]
  discardDamaged(id: Id): void
}
