import { type Attributes, isArray, prototypeOf } from '../values/objects.js'

/** An object on the way from a record down to a value. */
export interface Place {
  readonly object: Attributes
  /** Its key in the object above, or the record's id. */
  readonly key: PropertyKey
  readonly above?: Place | undefined
}

const viewed = new WeakMap<object, Attributes>()

/** The object that a view stands for, or undefined for any other value. */
export function behindView(value: unknown): Attributes | undefined {
  return viewed.get(value as object)
}

/**
 * What a `lazyTree` is given: its holder, which also answers to `parentKey`, as the record itself must not.
 * `ownKey` is not listed, so that the value can be worked out from all the others.
 */
export function parentView({ object, above }: Place, parentKey: string, ownKey?: PropertyKey): object {
  // A proxy may not differ from a frozen target, so it gets an empty one.
  const target = isArray(object)
    ? Object.assign([], { length: object.length })
    : (Object.create(prototypeOf(object)) as object)
  const isListed = (key: PropertyKey): boolean => key !== ownKey && key !== parentKey
  const read = (key: PropertyKey): unknown =>
    key === parentKey ? above && parentView(above, parentKey) : object[key as string]
  const view = new Proxy(target, {
    get: (_, key) => read(key),
    has: (_, key) => key === parentKey || (key !== ownKey && key in object),
    ownKeys: () => Reflect.ownKeys(object).filter(isListed),
    getOwnPropertyDescriptor(_, key) {
      const descriptor = isListed(key) ? Object.getOwnPropertyDescriptor(object, key) : undefined
      if (!descriptor || Object.hasOwn(target, key)) return Object.getOwnPropertyDescriptor(target, key)
      return { enumerable: descriptor.enumerable!, configurable: true, get: () => read(key) }
    },
  })
  viewed.set(view, object)
  return view
}
