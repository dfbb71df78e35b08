import { refuse } from '../errors.js'
import { CODEC, type Codec } from './encoding.js'
import { freezeThrough } from './freeze-through.js'
import { childrenOf } from './freeze.js'
import { instances } from './instances.js'
import { ensure, hasPrivateField, isFunction, isOpaque, isPlain, kindOf, prototypeOf } from './objects.js'
import { thaw } from './thaw.js'

/** A class, whatever its constructor takes. */
export interface Class<T> {
  new (...parameters: never[]): T
}

/** The kinds whose changing methods a record disables. */
const FREEZABLE = new Set(['Object', 'Array', 'Date', 'Map', 'Set'])
const withPrivateFields = new WeakMap<object, boolean>()

function hasHiddenState(value: object): boolean {
  const { constructor } = prototypeOf(value)!
  const isBuiltIn = Object.prototype.toString.call(value) !== '[object Object]'
  return isBuiltIn || ensure(withPrivateFields, constructor, () => hasPrivateField(constructor))
}

/** Copies an instance that is stored by its own fields. Bytes, and what only a conversion could copy, are shared. */
function copyFields(leaf: object): unknown {
  if (ArrayBuffer.isView(leaf) || isOpaque(leaf) || 'toJSON' in leaf) return leaf
  return Object.setPrototypeOf(thaw({ ...leaf }, copyFields), prototypeOf(leaf))
}

/**
 * Lets a collection store instances of a class. They go through `toJSON()` and a static `fromJSON()`
 * where the class has both, else through their own fields. `name` is stored, so never change it.
 *
 * @example
 * const orders = new LocalRecord<Order>('orders', { codecs: [classCodec('Money', Money)] })
 */
export function classCodec(name: string, type: Class<object>): Codec {
  if (typeof name !== 'string' || !isFunction(type)) {
    refuse('classCodec', "pass a name and a class, as in classCodec('Money', Money).")
  }
  const { prototype, fromJSON } = type as unknown as { prototype: { toJSON?: unknown }; fromJSON?: unknown }
  const { toJSON } = prototype
  instances.freeze = (instance) => freezeThrough([instance], childrenOf)
  instances.copy = copyFields
  instances.hasHiddenState = (value) => !FREEZABLE.has(kindOf(value)) && hasHiddenState(value)
  return {
    [CODEC]: {
      name,
      matches: (value) => prototypeOf(value) === prototype,
      toData(value) {
        if (isFunction(toJSON) && isFunction(fromJSON)) return toJSON.call(value)
        if (hasHiddenState(value)) {
          refuse(
            'classCodec',
            `${name} keeps state outside its own fields. Give it toJSON() and a static fromJSON(), or use codec().`,
          )
        }
        return { ...value }
      },
      fromData(data) {
        if (isFunction(fromJSON)) return fromJSON.call(type, data)
        if (!isPlain(data)) throw new TypeError(`a stored ${name} has no fields`)
        return Object.setPrototypeOf(data, prototype) as object
      },
    },
  }
}
