import type { Attributes } from '../values/objects.js'
import { frozenLocker } from './frozen-locker.js'
import { fillLazily } from './lazy-filling.js'
import { LazyValue } from './lazy-value.js'
import type { Resolved, Resolver } from './lazy-types.js'

/**
 * A value that is worked out when first read, so it can use other records' fields. It needs `makeLazyFiller`.
 *
 * @example
 * const STOPS = staticRecords<{ id: string; name: string }>('Stop', { filler: makeLazyFiller() })
 * STOPS.define('NORTH', () => ({ name: lazy(() => `${QUAY.name} North`) }))
 * const QUAY = STOPS.define('QUAY', () => ({ name: 'Old Quay' }))
 */
export function lazy<V>(resolve: () => V): V {
  return new LazyValue('lazy', resolve) as V
}

/**
 * A lazy value that is given the object that holds it, which leads on to its own parent, and the whole record.
 * Type it with the value, parent and root, or with `To`. It needs `makeLazyFiller({ lazyTree: true })`.
 *
 * @example
 * type Stop = { id: string; sign: { text: string } }
 * const STOPS = staticRecords<Stop>('Stop', { filler: makeLazyFiller({ lazyTree: true }) })
 * STOPS.define('QUAY', () => ({ sign: { text: lazyTree<To<Stop, 'sign.text'>>((_sign, stop) => stop.id) } }))
 */
export function lazyTree<V = unknown, Parent = unknown, Root = unknown, ParentKey extends string = 'parent'>(
  resolve: Resolver<V, Parent, Root, ParentKey>,
): Resolved<V> {
  return new LazyValue('lazyTree', resolve) as Resolved<V>
}

/** The options of `makeLazyFiller`. */
export interface LazyFillerOptions {
  /** Freezes records whatever the table's `locker` does. */
  readonly freeze?: boolean
  /** Allows `lazyTree`. */
  readonly lazyTree?: boolean
  /** The key that leads from a parent to its own parent. The default is `parent`. */
  readonly parentKey?: string
}

/**
 * Gives the `filler` that makes `lazy` and `lazyTree` work.
 *
 * @example
 * staticRecords<{ id: string; name: string }>('Stop', { filler: makeLazyFiller({ lazyTree: true }) })
 */
export function makeLazyFiller({
  freeze = false,
  lazyTree: allowsTree = false,
  parentKey = 'parent',
}: LazyFillerOptions = {}): (item: object, input: unknown) => void {
  return (item, input) => {
    fillLazily(item as Attributes, input as object, { allowsTree, parentKey })
    if (freeze) frozenLocker(item)
  }
}
