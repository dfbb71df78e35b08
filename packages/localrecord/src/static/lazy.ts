import { refuse } from '../errors.js'
import { type Attributes, isArray, put, recordTypeKey } from '../values/objects.js'
import { freezeBranch, frozenLocker, isLocked } from './frozen-locker.js'
import { isBranch, LazyValue } from './lazy-value.js'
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
  return new LazyValue(resolve, false) as V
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
  return new LazyValue(resolve, true) as Resolved<V>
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

/** An object on the way from a record down to a value. */
interface Place {
  readonly object: Attributes
  readonly path: string
  readonly above?: Place
}

/** The lazy values being worked out, outermost first. */
const resolving: { readonly path: string }[] = []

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
  /** An object that also answers to `parentKey`, which the record itself must not gain. */
  function withParent({ object, above }: Place): object {
    const parent = { get: (): object | undefined => above && withParent(above) }
    const fields = Object.keys(object).map(
      (key) => [key, { enumerable: true, get: (): unknown => object[key] }] as const,
    )
    const view = isArray(object) ? [] : (Object.create(Object.getPrototypeOf(object) as object) as object)
    return Object.defineProperties(view, { ...Object.fromEntries(fields), [parentKey]: parent })
  }

  return (item, input) => {
    const root = item as Attributes
    const table = (item as Record<symbol, string>)[recordTypeKey]!
    const copies = new Map<object, Attributes>()

    /** Branches are copied, so that one literal can serve several records. */
    function adopt(value: unknown, path: string, above: Place): unknown {
      if (!isBranch(value)) return value
      if (copies.has(value)) return copies.get(value)
      const object = (isArray(value) ? [] : {}) as Attributes
      copies.set(value, object)
      fill({ object, path, above }, value)
      copies.delete(value)
      return object
    }

    function resolve(value: unknown, place: Place): unknown {
      if (!(value instanceof LazyValue)) return value
      if (value.needsTree && !allowsTree) refuse(table, 'lazyTree needs makeLazyFiller({ lazyTree: true }).')
      return resolve(value.resolve((value.needsTree && withParent(place)) as never, root as never), place)
    }

    function getter(value: LazyValue, path: string, place: Place): () => unknown {
      const self = { path }
      let result: { value: unknown } | undefined
      return () => {
        if (!result) {
          if (resolving.includes(self)) {
            const cycle = [...resolving.slice(resolving.indexOf(self)), self].map((step) => step.path)
            refuse(table, `lazy values form a cycle: ${cycle.join(' -> ')}. Make one of them a plain value.`)
          }
          resolving.push(self)
          try {
            result = { value: adopt(resolve(value, place), path, place) }
          } finally {
            resolving.pop()
          }
        }
        // On every read, since the first may have come before the lock.
        if (isLocked(root)) freezeBranch(result.value)
        return result.value
      }
    }

    function fill(place: Place, source: Attributes): void {
      for (const [key, value] of Object.entries(source)) {
        const path = `${place.path}.${key}`
        if (value instanceof LazyValue)
          Object.defineProperty(place.object, key, { enumerable: true, get: getter(value, path, place) })
        else put(place.object, key, adopt(value, path, place))
      }
    }

    fill({ object: root, path: String(root.id) }, input as Attributes)
    if (freeze) frozenLocker(item)
  }
}
