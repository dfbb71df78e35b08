import { refuse } from '../errors.js'
import { isArray, isFunction, isObject, isPlain } from '../values/objects.js'
import { type Comparator, type Ordering, reader } from './plan.js'
import { byCreation, type Row } from './table.js'

/** What a value sorts by, or undefined for one that has no place: null, NaN, an invalid Date. */
export function sortKey(value: unknown): unknown {
  const key: unknown = isObject(value) && typeof value.valueOf === 'function' ? value.valueOf() : value
  return key === null || Number.isNaN(key) ? undefined : key
}

/** Numbers and BigInts compare with each other. Other types only compare with themselves. */
export function family(key: unknown): string {
  return typeof key === 'bigint' ? 'number' : typeof key
}

/** Compares two sort keys. Mixed types sort by type, so that the order is total. */
export function compareKeys(a: unknown, b: unknown): number {
  const kind = family(a)
  if (kind !== family(b)) return kind < family(b) ? -1 : 1
  if (kind === 'object') return 0
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0
}

export function orderingsFor(order: unknown, label: string): Ordering[] {
  if (typeof order === 'string') return [[order, 1]]
  if (isFunction(order)) return [order as Comparator]
  if (isArray(order)) return order.flatMap((item) => orderingsFor(item, label))
  if (!isPlain(order)) refuse(label, "order takes a field, an object such as { rank: 'desc' }, or a comparator.")
  return Object.entries(order).map(([field, direction]) => {
    if (direction !== 'asc' && direction !== 'desc') {
      refuse(label, `cannot order "${field}" by "${String(direction)}". Use 'asc' or 'desc'.`)
    }
    return [field, direction === 'asc' ? 1 : -1]
  })
}

function comparatorFor(ordering: Ordering): Comparator {
  if (typeof ordering === 'function') return ordering
  const [field, sign] = ordering
  const read = reader(field)
  return (first, second) => {
    const a = sortKey(read(first))
    const b = sortKey(read(second))
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined)
    return sign * compareKeys(a, b)
  }
}

export function rowOrder(orderings: readonly Ordering[]): (a: Row, b: Row) => number {
  const comparators = orderings.map(comparatorFor)
  return (a, b) => {
    for (const compare of comparators) {
      const result = compare(a.record, b.record)
      if (result) return result
    }
    return byCreation(a, b)
  }
}
