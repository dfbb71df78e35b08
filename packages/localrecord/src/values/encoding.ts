import { refuse } from '../errors.js'
import { type Attributes, classNameOf, isArray, isObject, kindOf, put } from './objects.js'

export const MAX_DEPTH = 100

export const CODEC: unique symbol = Symbol.for('localrecord.codec')

export interface Conversion {
  readonly name: string
  matches(value: object): boolean
  toData(value: object): unknown
  fromData(data: unknown): unknown
}

/** Teaches a collection to store more: the result of `classCodec`, or a static table. */
export interface Codec {
  /** @internal */
  readonly [CODEC]: Conversion
}

/** What encoding needs to know of a collection. */
interface Vocabulary {
  readonly label: string
  readonly conversions: readonly Conversion[]
}

/** Attributes as they are stored: plain JSON, with tags for everything else. */
export type Fields = Record<string, unknown>

/** A tag is a key with one leading `$`, so users' keys that start with `$` gain another. */
export function encodeKey(key: string): string {
  return key[0] === '$' ? `$${key}` : key
}

function isTag(key: string): boolean {
  return key[0] === '$' && key[1] !== '$'
}

/** Copies attributes into their stored form. Throws an `ArgumentError` for what cannot come back equal. */
export function encode(attributes: object, { label, conversions }: Vocabulary, leftOut?: string): Fields {
  const path: (string | number)[] = []
  const ancestors = [attributes]

  function reject(what: string): never {
    return refuse(label, `cannot store ${path.join('.') || 'the record'}: it ${what}.`)
  }

  function child(value: unknown, key: string | number): unknown {
    path.push(key)
    const result = isObject(value) ? nested(value) : simple(value)
    path.pop()
    return result
  }

  function simple(value: unknown): unknown {
    const type = typeof value
    if (type === 'function' || type === 'symbol') reject(`is a ${type}. Store data instead`)
    if (type === 'undefined') return { $undefined: 0 }
    if (type === 'bigint') return { $bigint: String(value) }
    if (Object.is(value, -0)) return { $number: '-0' }
    return type === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value
  }

  function nested(value: object): unknown {
    if (ancestors.includes(value)) reject('is a cycle. Refer by id instead')
    if (ancestors.push(value) > MAX_DEPTH + 1) reject(`is nested beyond ${MAX_DEPTH} levels. Flatten it`)
    const result = rich(value)
    ancestors.pop()
    return result
  }

  function rich(value: object): unknown {
    const conversion = conversions.find((candidate) => candidate.matches(value))
    if (conversion) return { [`$:${conversion.name}`]: child(conversion.toData(value), conversion.name) }
    switch (kindOf(value)) {
      case 'Object':
        return object(value)
      case 'Array':
        return Array.from(value as unknown[], child)
      case 'Date':
        return { $Date: (value as Date).toJSON() }
      case 'Set':
        return { $Set: Array.from(value as Set<unknown>, child) }
      case 'Map':
        return { $Map: Array.from(value as Map<unknown, unknown>, (pair, i) => pair.map((item) => child(item, i))) }
      case 'Uint8Array':
        return { $bytes: btoa(Array.from(value as Uint8Array, (byte) => String.fromCharCode(byte)).join('')) }
    }
    const name = classNameOf(value)
    return reject(`is a ${name}. Add classCodec('${name}', ${name}) to codecs`)
  }

  function object(value: object, skipped?: string): Fields {
    if (Object.getOwnPropertySymbols(value).some((key) => ({}).propertyIsEnumerable.call(value, key))) {
      reject('has a symbol key. Use a string')
    }
    const fields: Fields = {}
    for (const key of Object.keys(value))
      if (key !== skipped) put(fields, encodeKey(key), child((value as Attributes)[key], key))
    return fields
  }

  return object(attributes, leftOut)
}

/** Makes fresh, unfrozen attributes from their stored form. Throws for anything `encode` cannot have made. */
export function decode(fields: Fields, vocabulary: Vocabulary, target: Attributes = {}, depth = 0): Attributes {
  for (const key of Object.keys(fields)) {
    if (isTag(key)) throw new TypeError(`${key} is out of place`)
    put(target, key[0] === '$' ? key.slice(1) : key, decodeValue(fields[key], vocabulary, depth + 1))
  }
  return target
}

function decodeValue(json: unknown, vocabulary: Vocabulary, depth: number): unknown {
  return isObject(json) ? decodeObject(json, vocabulary, depth) : json
}

function decodeObject(json: Attributes, vocabulary: Vocabulary, depth: number): unknown {
  const child = (item: unknown): unknown => decodeValue(item, vocabulary, depth + 1)
  const [tag = '', other] = isArray(json) ? [] : Object.keys(json)
  const data = json[tag]
  const isText = typeof data === 'string'
  if (tag === '$undefined' && !other) return undefined
  if (tag === '$number' && !other && isText) return Number(data)
  if (tag === '$bigint' && !other && isText) return BigInt(data)
  if (depth > MAX_DEPTH) throw new RangeError(`it is nested beyond ${MAX_DEPTH} levels`)
  if (isArray(json)) return json.map(child)
  if (!isTag(tag) || other !== undefined) return decode(json, vocabulary, {}, depth)
  if (tag === '$Date' && (isText || data === null)) return new Date(data ?? NaN)
  if (tag === '$bytes' && isText) return Uint8Array.from(atob(data), (char) => char.charCodeAt(0))
  if (tag === '$Set') return new Set((data as unknown[]).map(child))
  if (tag === '$Map') return new Map((data as unknown[][]).map((pair) => pair.map(child) as [unknown, unknown]))
  const conversion = vocabulary.conversions.find(({ name }) => tag === `$:${name}`)
  if (!conversion) throw new TypeError(`no codec reads ${tag}`)
  return conversion.fromData(child(data))
}
