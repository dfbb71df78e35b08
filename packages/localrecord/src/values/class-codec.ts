import { refuse } from '../errors.js'
import { CODEC, type Codec } from './encoding.js'
import { freezeThrough } from './freeze-through.js'
import { hasPrivateField, isFunction, isPlain, prototypeOf } from './objects.js'

/** A class, whatever its constructor takes. */
export interface Class<T> {
  new (...parameters: never[]): T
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
  const hasPrivateState = hasPrivateField(type)
  return {
    [CODEC]: {
      name,
      matches: (value) => prototypeOf(value) === prototype,
      toData(value) {
        if (isFunction(toJSON) && isFunction(fromJSON)) return toJSON.call(value)
        if (Object.prototype.toString.call(value) !== '[object Object]' || hasPrivateState) {
          refuse(
            'classCodec',
            `${name} keeps state outside its own fields. Give it toJSON() and a static fromJSON(), or use codec().`,
          )
        }
        return { ...value }
      },
      fromData(data) {
        if (isFunction(fromJSON)) return freezeThrough(fromJSON.call(type, data))
        if (!isPlain(data)) throw new TypeError(`a stored ${name} has no fields`)
        return Object.setPrototypeOf(data, prototype) as object
      },
    },
  }
}
