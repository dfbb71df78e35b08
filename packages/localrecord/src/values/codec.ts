import { ArgumentError, attempt, messageOf, refuse } from '../errors.js'
import { CODEC, type Codec } from './encoding.js'
import { equal } from './equal.js'
import { foreign, type ForeignClass } from './foreign.js'
import { isArray, isFunction, isObject, isPlain, isStatic, kindOf } from './objects.js'
import { thaw } from './thaw.js'

/** How to store the values of a class that the app does not own. */
export interface CodecOptions<T, Data = string> {
  /** Whether a value is of this class. */
  readonly matches: (value: unknown) => boolean
  /** Gives what is stored: anything that a record can hold. Values are equal when this is. */
  readonly encode: (value: T) => Data
  readonly decode: (data: Data) => T
  /** Negative if `a` comes first. It serves `order`, the range operators, `min` and `max`. */
  readonly compare?: ((a: T, b: T) => number) | undefined
}

const OPTIONS = ['matches', 'encode', 'decode', 'compare']
/** What is never taken for a foreign value unless a codec has made it. */
const BUILT_IN = new Set(['Object', 'Array', 'Date', 'Map', 'Set', 'Uint8Array'])

const classes: ForeignClass[] = []
const owners = new WeakMap<object, ForeignClass>()
const firstCopies = new WeakMap<object, unknown>()

/** Oldest first. */
function matching(value: object): ForeignClass[] {
  return BUILT_IN.has(kindOf(value)) || isStatic(value) ? [] : classes.filter((type) => type.matches(value))
}

/** The codec that made a value, or else all that match it. */
function classesOf(value: object): ForeignClass[] {
  const owner = owners.get(value)
  return owner ? [owner] : matching(value)
}

function firstClassOf(value: object): ForeignClass | undefined {
  return matching(value)[0]
}

function classOf(value: object): ForeignClass | undefined {
  const candidates = classesOf(value)
  return candidates.findLast(({ compare }) => compare) ?? candidates.at(-1)
}

function dataOf(value: object, type: ForeignClass): unknown {
  // ArkType clones instances without their private fields. Such a clone has no data.
  return attempt(() => type.toData(value))
}

function areEqual(a: object, b: object): boolean {
  return [...new Set([...classesOf(a), ...classesOf(b)])].every(
    (type) => type.matches(a) && type.matches(b) && equal(dataOf(a, type), dataOf(b, type)),
  )
}

/**
 * Lets a collection store values of a class that the app does not own, such as a date library's. They are never
 * frozen or looked into. `name` is stored, so never change it.
 *
 * @example
 * const link = codec<URL>('URL', {
 *   matches: (value) => value instanceof URL,
 *   encode: (url) => url.href,
 *   decode: (href) => new URL(href),
 * })
 * const bookmarks = new LocalRecord<{ url: URL }>('bookmarks', { codecs: [link] })
 */
export function codec<T, Data = string>(name: string, options: CodecOptions<T, Data>): Codec {
  const { matches, encode, decode, compare } = options ?? {}
  const areFunctions = [matches, encode, decode, compare ?? matches].every(isFunction)
  if (typeof name !== 'string' || !areFunctions || Object.keys(options).some((key) => !OPTIONS.includes(key))) {
    refuse(
      'codec',
      'pass a name and the functions { matches, encode, decode }, with compare if the values have an order.',
    )
  }

  function run<V>(step: string, act: () => V): V {
    try {
      return act()
    } catch (cause) {
      throw new ArgumentError(`The codec "${name}" cannot ${step} a value: ${messageOf(cause)}`, { cause })
    }
  }

  const type = {
    name,
    compare,
    matches: (value: object) => run('match', () => matches(value)),
    toData: (value: object) => run('encode', () => encode(value as T)),
    fromData: (data: unknown) =>
      run('decode', () => {
        const value = decode(data as Data)
        if (!isObject(value) || !matches(value)) throw new TypeError('decode must return one that it matches')
        if (isPlain(value) || isArray(value))
          firstCopies.set(
            value,
            attempt(() => thaw(value, (leaf) => leaf)),
          )
        owners.set(value, type)
        return value
      }),
  }
  classes.push(type)
  Object.assign(foreign, { classOf, firstClassOf, areEqual, asMade: (value: object) => firstCopies.get(value) })
  return { [CODEC]: type }
}
