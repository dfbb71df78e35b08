import { attempt, labelOf, refuse } from '../errors.js'
import {
  CODEC,
  type Codec,
  type Conversion,
  decode,
  decodeKey,
  encodeKey,
  Encoder,
  type Fields,
} from '../values/encoding.js'
import { equal } from '../values/equal.js'
import { canChangeInPlace, freezeFields } from '../values/freeze.js'
import { instances } from '../values/instances.js'
import {
  type AnyRecord,
  type Attributes,
  type Id,
  isObject,
  isPlain,
  kindOf,
  own,
  prototypeOf,
  put,
} from '../values/objects.js'
import { thaw } from '../values/thaw.js'

/** A record beside its stored form. Neither is changed once made, so drafts share their unchanged fields. */
export interface Draft {
  readonly record: AnyRecord
  readonly fields: Fields
}

export interface ConverterOptions {
  readonly codecs?: readonly Codec[] | undefined
  readonly model?: unknown
}

/** Takes one collection's records to their stored form and back, field by field. */
export class Converter {
  readonly label: string
  readonly conversions: readonly Conversion[]
  readonly prototype: object
  /** The unnamed collection lists an id only where it was an attribute, and then stores it among the fields. */
  readonly #hidesIds: boolean

  constructor(name: string, { codecs = [], model }: ConverterOptions) {
    this.label = labelOf(name)
    this.conversions = codecs.map((codec) => codec[CODEC])
    this.prototype = (model as { prototype: object } | undefined)?.prototype ?? Object.prototype
    this.#hidesIds = !name
  }

  isAttributes(value: unknown): value is Attributes {
    return isPlain(value) || (isObject(value) && prototypeOf(value) === this.prototype)
  }

  /** `known` gives the stored form of a field that need not be encoded again. */
  encode(attributes: unknown, known?: (key: string) => unknown): Fields {
    if (!this.isAttributes(attributes)) refuse(this.label, 'a record must be a plain object.')
    const encoder = new Encoder(this)
    const fields: Fields = {}
    for (const key of encoder.keysOf(attributes)) {
      if (key !== 'id') put(fields, encodeKey(key), known?.(key) ?? encoder.encode(attributes[key], key))
    }
    return fields
  }

  /** Adds the id to the fields, where it has to be remembered that it was an attribute. */
  withListedId(fields: Fields, id: Id): Fields {
    return this.#hidesIds ? { id, ...fields } : fields
  }

  /** A field that is stored as it is in `base` keeps its value from there. The others are fresh and unfrozen. */
  decode(id: Id, fields: Fields, base?: Draft): Draft {
    const record: AnyRecord = { id }
    for (const field of Object.keys(fields)) {
      const key = decodeKey(field)
      let value = fields[field]
      if (base && equal(value, own(base.fields, field))) value = base.record[key]
      else if (isObject(value)) value = decode(value, this)
      if (key !== 'id') put(record, key, value)
    }
    return { record, fields }
  }

  /**
   * A draft with exactly these attributes. This is the one rule for what has changed: a field that is not among the
   * `given` ones has not, and one that is has changed if its stored form has.
   */
  revise(base: Draft, attributes: Attributes, given: Iterable<string>): Draft {
    const { record, fields: stored } = base
    const keys = new Set(given)
    // The record's own object need not be encoded to know that, unless it can change in place.
    const isOwn = (key: string, value = attributes[key]): boolean =>
      isObject(value) && value === record[key] && !canChangeInPlace(value)
    const fields = this.encode(attributes, (key) =>
      !keys.has(key) || isOwn(key) ? own(stored, encodeKey(key)) : undefined,
    )
    // An equal field stays as it is stored, the order of its keys included, as it will in memory.
    for (const field of Object.keys(fields))
      if (equal(fields[field], own(stored, field))) put(fields, field, stored[field])
    return this.decode(record.id, 'id' in stored ? this.withListedId(fields, record.id) : fields, base)
  }

  /**
   * A copy of attributes, which the app's code may change. It shares only what would have to be converted to be
   * copied, and is the very value that `stored` holds: a schema runs at every read and write.
   */
  lend(attributes: Attributes, stored?: Attributes): Attributes {
    const copy = { ...attributes }
    for (const key in copy) {
      const value = copy[key]
      if (!isObject(value)) continue
      const copyLeaf = value === stored?.[key] ? instances.copy : this.roundTrip
      put(
        copy,
        key,
        thaw(value, (leaf) => copyLeaf?.(leaf) ?? leaf),
      )
    }
    return copy
  }

  /** A value as it would come back from storage, or undefined if it cannot be stored. */
  readonly roundTrip = (value: unknown): unknown =>
    attempt(() =>
      isObject(value) && kindOf(value) === 'Uint8Array'
        ? (value as unknown as Uint8Array).slice()
        : decode(new Encoder(this).encode(value, ''), this),
    )

  asModel(record: AnyRecord): AnyRecord {
    return this.prototype === Object.prototype ? record : (Object.setPrototypeOf(record, this.prototype) as AnyRecord)
  }

  /** Freezes a draft's record. What equals a value of `previous` becomes that very value. */
  finish(draft: Draft, previous?: AnyRecord): Draft {
    const { record, fields } = draft
    for (const key of previous ? Object.keys(record) : []) {
      if (isObject(record[key]) && equal(record[key], own(previous!, key))) put(record, key, previous![key])
    }
    if (this.#hidesIds && !('id' in fields)) Object.defineProperty(record, 'id', { enumerable: false })
    freezeFields(this.asModel(record))
    return draft
  }
}
