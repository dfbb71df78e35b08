import { attempt, refuse } from '../errors.js'
import { foreign } from '../values/foreign.js'
import { isArray, isFunction, isObject, isPlain, isStatic, kindOf } from '../values/objects.js'
import { type Comparator, type Ordering, reader } from './plan.js'
import { byCreation, compareValues, type Row } from './table.js'

export function refuseOrder(value: object): never {
  return refuse('order', `a ${kindOf(value)} has no order. Store it with a codec that has compare.`)
}

/** What a value sorts by, or undefined for one that has no place: null, NaN, an invalid Date. */
export function sortKey(value: unknown): unknown {
  // Temporal's `valueOf` throws.
  const key = isObject(value) && !foreign.classOf?.(value) ? (attempt(() => value.valueOf() ?? NaN) ?? value) : value
  return key === null || Number.isNaN(key) ? undefined : key
}

/** Numbers and BigInts compare with each other, and other types only with themselves. An `object` has no order. */
export function family(key: unknown): string {
  const type = isObject(key) ? foreign.classOf?.(key) : undefined
  return type?.compare ? `object ${type.name}` : typeof key === 'bigint' ? 'number' : typeof key
}

/** Compares two sort keys. Mixed types sort by type, so that the order is total. */
export function compareKeys(a: unknown, b: unknown): number {
  const kind = family(a)
  if (kind !== family(b)) return compareValues(kind, family(b))
  if (!isObject(a)) return compareValues(a, b)
  const type = foreign.classOf?.(a)
  if (type?.compare) return Math.sign(type.compare(a as never, b as never))
  // Plain objects, lists and static records tie. An instance is taken to have an order, which must then be given.
  return type || (kindOf(a).startsWith('class') && !isStatic(a)) ? refuseOrder(a) : 0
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

/** Compares two numbers or two strings, the commonest case. Gives 0 for anything else. */
function compareSimple(a: unknown, b: unknown): number {
  const areSimple = typeof a === 'number' ? typeof b === 'number' : typeof a === 'string' && typeof b === 'string'
  if (!areSimple) return 0
  // Not `compareValues`, which meets every type and so is compiled for none.
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0
}

function comparatorFor(ordering: Ordering): Comparator {
  if (typeof ordering === 'function') return ordering
  const [field, sign] = ordering
  const read = reader(field)
  return (first, second) => {
    let a = read(first)
    let b = read(second)
    const simple = compareSimple(a, b)
    if (simple) return sign * simple
    a = sortKey(a)
    b = sortKey(b)
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined)
    return sign * compareKeys(a, b)
  }
}

type RowOrder = (a: Row, b: Row) => number

export function rowOrder(orderings: readonly Ordering[]): RowOrder {
  return orderings
    .map(comparatorFor)
    .reduceRight<RowOrder>((next, compare) => (a, b) => compare(a.record, b.record) || next(a, b), byCreation)
}

/** Where a row belongs among sorted ones. */
export function placeAmong(rows: readonly Row[], row: Row, compare: RowOrder): number {
  let low = 0
  for (let high = rows.length; low < high;) {
    const middle = (low + high) >> 1
    if (compare(rows[middle]!, row) < 0) low = middle + 1
    else high = middle
  }
  return low
}

/** The rows in order, at least as far as `wanted`. A short page is picked without sorting the rest. */
export function firstInOrder(rows: readonly Row[], wanted: number, orderings: readonly Ordering[]): Row[] {
  const compare = rowOrder(orderings)
  if (!wanted || wanted > rows.length / 8) return [...rows].sort(compare)
  // Rows often lie in the order asked for, or in its reverse. From the better end, few of them get in.
  const source = compare(rows[0]!, rows.at(-1)!) > 0 ? [...rows].reverse() : rows
  const page = source.slice(0, wanted).sort(compare)
  const [field, sign] = isArray(orderings[0]) ? orderings[0] : ['', 0]
  let last = page[wanted - 1]!.record[field]
  for (let i = wanted; i < source.length; i++) {
    const row = source[i]!
    // Most rows lose on their first field alone.
    if (compareSimple(row.record[field], last) * sign > 0) continue
    if (compare(row, page[wanted - 1]!) > 0) continue
    page.splice(placeAmong(page, row, compare), 0, row)
    page.pop()
    last = page[wanted - 1]!.record[field]
  }
  return page
}
