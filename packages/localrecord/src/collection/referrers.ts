import { attempt, RestrictedError } from '../errors.js'
import { holdsId } from '../query/conditions.js'
import { planOf, reader, refine } from '../query/plan.js'
import type { Row, Table } from '../query/table.js'
import { pageWide } from '../transaction/page-wide.js'
import { page } from '../transaction/page.js'
import type { Entry } from '../stores/store.js'
import { encodeKey, type Fields } from '../values/encoding.js'
import { type AnyRecord, ensure } from '../values/objects.js'
import { referencesOf, targetOf } from './constraints.js'
import type { StoredTable } from './stored-table.js'
import type { Reference } from './types.js'

export interface Link {
  readonly from: StoredTable
  readonly field: string
  readonly onDestroy: Reference['onDestroy']
}

type Target = Table & Partial<StoredTable>

interface Registry {
  /** The collections with references, by their targets' storage and then by prefix: after a hot reload, the latest. */
  readonly lists: WeakMap<object, Map<string, StoredTable>>
  /** Those whose targets are not yet known, since a function may name one that is defined later. */
  readonly waiting: Set<WeakRef<StoredTable>>
}

const { lists, waiting } = /* @__PURE__ */ pageWide<Registry>('referrers', { lists: new WeakMap(), waiting: new Set() })

function enlist(table: StoredTable, { options }: Target): void {
  // The default storage goes by `page`, as it must not be touched yet.
  ensure(lists, options?.storage ?? page, () => new Map()).set(table.prefix, table)
}

export function registerReferences(table: StoredTable): void {
  if (!referencesOf(table.options).length) return
  // This also keeps it alive, should the app not.
  enlist(table, table)
  waiting.add(new WeakRef(table))
}

function targetsOf(from: StoredTable): (Link & { target: Target | undefined })[] {
  return referencesOf(from.options).map(([field, reference]) => ({
    from,
    field,
    onDestroy: reference.onDestroy,
    // One that is not defined yet has no records to destroy.
    target: attempt(() => targetOf(reference, from.label)),
  }))
}

/** The references that lead to a collection, or to another instance of it. */
export function linksTo(table: StoredTable): Link[] {
  for (const weak of waiting) {
    const from = weak.deref()
    const targets = from ? targetsOf(from).map(({ target }) => target) : []
    for (const target of targets)
      if (target?.options && target.options.storage !== from!.options.storage) enlist(from!, target)
    if (targets.every(Boolean)) waiting.delete(weak)
  }
  const { storage } = table
  if (!lists.has(page) && !lists.has(storage)) return []
  return [...new Set([page, storage].flatMap((list) => [...(lists.get(list)?.values() ?? [])]))]
    .flatMap(targetsOf)
    .filter(({ target }) => target?.prefix === table.prefix && attempt(() => target.storage) === storage)
}

export function referringRows({ from, field }: Link, keys: readonly string[]): readonly Row[] {
  return from.currentRows(refine(planOf(from), [[field, holdsId(keys)]]))
}

/** Throws if a record still refers to one of `keys`. Under `restrict`, so does a damaged one that plainly holds the id. */
export function requireUnreferenced(table: StoredTable, link: Link, keys: readonly string[]): void {
  const { from, field, onDestroy = 'restrict' } = link
  const { check, operand } = holdsId(keys)
  const read = reader(encodeKey(field))
  const holds = (fields: Fields = {}): boolean => check(read(fields as AnyRecord), operand as never)
  const damagedHolder = (): { key: string } | undefined =>
    [...from.hidden.values()].find(({ key, damage }) => {
      const entry = damage && (from.buffer.read(key) as Entry | undefined)
      return entry && [entry.fields, ...Object.values(entry.later ?? {})].some(holds)
    })
  const holder = referringRows(link, keys)[0] ?? (onDestroy === 'restrict' ? damagedHolder() : undefined)
  if (!holder) return
  throw new RestrictedError(
    `${table.label}: nothing was changed, because ${from.label} "${holder.key}" refers by ${field} to the record. Change that, or set onDestroy.`,
  )
}
