import { refuse } from '../errors.js'
import { fromBase64, isDetached, toBase64 } from './base64.js'
import { type Attributes, classNameOf, isArray, isObject, kindOf, put } from './objects.js'

export const MAX_DEPTH = 100

export const CODEC: unique symbol = Symbol.for('localrecord.codec')

export interface Conversion {
  readonly name: string
  matches(value: object): boolean
  toData(value: object): unknown
  fromData(data: unknown): unknown
}

/** Teaches a collection to store more: the result of `codec` or `classCodec`, or a static table. */
export interface Codec {
  /** @internal */
  readonly [CODEC]: Conversion
}

/** What encoding needs to know of a collection. */
export interface Vocabulary {
  readonly label: string
  readonly conversions: readonly Conversion[]
}

/** Attributes as they are stored: plain JSON, with tags for everything else. */
export type Fields = Record<string, unknown>

/** A tag is a key with one leading `$`, so users' keys that start with `$` gain another. */
export function encodeKey(key: string): string {
  return key[0] === '$' ? `$${key}` : key
}

export function decodeKey(key: string): string {
  if (key[0] !== '$') return key
  if (isTag(key)) throw new TypeError(`${key} is out of place`)
  return key.slice(1)
}

export function isTag(key: string): boolean {
  return key[0] === '$' && key[1] !== '$'
}

/** Copies values into their stored form. Throws an `ArgumentError` for what cannot come back equal. */
export class Encoder {
  readonly #vocabulary: Vocabulary
  readonly #path: (string | number)[] = []
  readonly #ancestors: object[] = []

  constructor(vocabulary: Vocabulary) {
    this.#vocabulary = vocabulary
  }

  /** The keys of an object that is to be stored. */
  keysOf(object: object): string[] {
    // A copy has only the enumerable ones.
    if (Object.getOwnPropertySymbols(object).length && Object.getOwnPropertySymbols({ ...object }).length)
      this.#reject('has a symbol key. Use a string')
    return Object.keys(object)
  }

  /** `key` is where the value stands, for messages. */
  encode(value: unknown, key: string | number): unknown {
    if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value
    this.#path.push(key)
    const result = isObject(value) ? this.#nested(value) : this.#simple(value)
    this.#path.pop()
    return result
  }

  #reject(what: string): never {
    return refuse(this.#vocabulary.label, `cannot store ${this.#path.join('.') || 'the record'}: it ${what}.`)
  }

  #simple(value: unknown): unknown {
    if (Object.is(value, -0)) return { $number: '-0' }
    if (typeof value === 'number') return Number.isFinite(value) ? value : { $number: String(value) }
    if (typeof value === 'bigint') return { $bigint: String(value) }
    return value === undefined ? { $undefined: 0 } : this.#reject(`is a ${typeof value}. Store data instead`)
  }

  #nested(value: object): unknown {
    const ancestors = this.#ancestors
    if (ancestors.includes(value)) this.#reject('is a cycle. Refer by id instead')
    if (ancestors.push(value) > MAX_DEPTH) this.#reject(`is nested beyond ${MAX_DEPTH} levels. Flatten it`)
    const result = this.#rich(value)
    ancestors.pop()
    return result
  }

  #rich(value: object): unknown {
    for (const conversion of this.#vocabulary.conversions) {
      const { name } = conversion
      if (conversion.matches(value)) return { [`$:${name}`]: this.encode(conversion.toData(value), name) }
    }
    const items = (list: unknown): unknown[] => [...(list as Iterable<unknown>)].map((item, i) => this.encode(item, i))
    switch (kindOf(value)) {
      case 'Object': {
        const fields: Fields = {}
        for (const key of this.keysOf(value)) put(fields, encodeKey(key), this.encode((value as Attributes)[key], key))
        return fields
      }
      case 'Array':
        return items(value)
      case 'Date':
        return { $Date: (value as Date).toJSON() }
      case 'Set':
        return { $Set: items(value) }
      case 'Map':
        return {
          $Map: [...(value as Map<unknown, unknown>)].map((pair, i) => pair.map((part) => this.encode(part, i))),
        }
      case 'Uint8Array':
        if (isDetached(value as Uint8Array)) this.#reject('was transferred. Transfer a copy')
        return { $bytes: toBase64(value as Uint8Array) }
    }
    const name = classNameOf(value)
    return this.#reject(
      'arrayBuffer' in value
        ? `is a ${name}. Store its bytes in a fileStore`
        : `is a ${name}. Add to codecs classCodec('${name}', ${name}), or codec() for a library's class`,
    )
  }
}

/** Makes a fresh, unfrozen value from its stored form. Throws for anything that `Encoder` cannot have made. */
export function decode(json: unknown, vocabulary: Vocabulary, depth = 1): unknown {
  if (!isObject(json)) return json
  const keys = isArray(json) ? [] : Object.keys(json)
  const tag = keys.length === 1 && isTag(keys[0]!) ? keys[0]! : ''
  const data = tag && json[tag]
  const isText = typeof data === 'string'
  if (tag === '$undefined') return undefined
  if (tag === '$number' && isText) return Number(data)
  if (tag === '$bigint' && isText) return BigInt(data)
  if (depth > MAX_DEPTH) throw new RangeError(`it is nested beyond ${MAX_DEPTH} levels`)
  const child = (item: unknown): unknown => decode(item, vocabulary, depth + 1)
  if (isArray(json)) return json.map(child)
  if (!tag) {
    const object: Attributes = {}
    for (const key of keys) put(object, decodeKey(key), child(json[key]))
    return object
  }
  if (tag === '$Date' && (isText || data === null)) return new Date(data ?? NaN)
  if (tag === '$bytes' && isText) return fromBase64(data)
  if (tag === '$Set') return new Set((data as unknown[]).map(child))
  if (tag === '$Map') return new Map((data as unknown[][]).map((pair) => pair.map(child) as [unknown, unknown]))
  const conversion = vocabulary.conversions.find(({ name }) => tag === `$:${name}`)
  if (!conversion) throw new TypeError(`no codec reads ${tag}`)
  return conversion.fromData(child(data))
}
