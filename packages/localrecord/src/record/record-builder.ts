import { describeIssues, messageOf, refuse, ValidationError } from '../errors.js'
import { labelOf } from '../transaction/database.js'
import type { Stored } from '../stores/store.js'
import { CODEC, type Conversion, decode, encode, type Fields } from '../values/encoding.js'
import { equal } from '../values/equal.js'
import { freezeFields } from '../values/freeze.js'
import {
  type AnyRecord,
  type Attributes,
  type Id,
  isObject,
  isPlain,
  own,
  prototypeOf,
  put,
} from '../values/objects.js'
import { checker, type Verdict } from '../values/schema.js'
import { keepStored } from './keep-stored.js'
import type { CollectionOptions, Damaged } from '../collection/types.js'

/** Why a stored record cannot be used. */
export class Damage extends Error {
  readonly reason: Damaged['reason']

  constructor(reason: Damaged['reason'], cause: unknown) {
    super(cause instanceof ValidationError ? describeIssues(cause.errors) : messageOf(cause), { cause })
    this.reason = reason
  }
}

/** Turns attributes into records and back: encoding, migrations, defaults, the schema and the model. */
export class Shape {
  readonly label: string
  readonly conversions: readonly Conversion[]
  readonly prototype: object
  /** The number of migrations. */
  readonly version: number
  /** The unnamed collection lists an id only where it was an attribute. */
  readonly hidesIds: boolean
  readonly check: ((record: AnyRecord) => Verdict) | undefined
  readonly #options: CollectionOptions

  constructor(name: string, options: CollectionOptions) {
    this.#options = options
    this.label = labelOf(name)
    this.hidesIds = !name
    this.conversions = options.codecs?.map((codec) => codec[CODEC]) ?? []
    this.prototype = (options.model as { prototype: object } | undefined)?.prototype ?? Object.prototype
    this.version = options.migrations?.length ?? 0
    this.check = options.schema && checker(options.schema, this.label)
  }

  isAttributes(value: unknown): value is Attributes {
    return isPlain(value) || (isObject(value) && prototypeOf(value) === this.prototype)
  }

  /** A deep, unfrozen copy. */
  copy(attributes: object): Attributes {
    return decode(encode(attributes, this), this)
  }

  copyOf(record: AnyRecord): AnyRecord {
    return this.draftOf(record.id, this.fieldsOf(record))
  }

  isIdListed(record: AnyRecord): boolean {
    return this.hidesIds && Object.keys(record).includes('id')
  }

  fieldsOf(record: AnyRecord, isIdListed = false): Fields {
    return encode(record, this, isIdListed && this.hidesIds ? undefined : 'id')
  }

  draftOf(id: Id, fields: Fields): AnyRecord {
    const draft = decode(fields, this, { id })
    draft.id = id
    return draft as AnyRecord
  }

  /** Makes a record out of a draft that nobody else holds. */
  finish(draft: AnyRecord, fields: Fields): AnyRecord {
    if (this.hidesIds && !('id' in fields)) Object.defineProperty(draft, 'id', { enumerable: false })
    return freezeFields(this.asModel(draft))
  }

  asModel(draft: AnyRecord): AnyRecord {
    return this.#options.model ? (Object.setPrototypeOf(draft, this.prototype) as AnyRecord) : draft
  }

  fillDefaults(draft: AnyRecord): AnyRecord {
    const { defaults } = this.#options
    if (!defaults) return draft
    for (const key in defaults) {
      if (own(draft, key) === undefined) put(draft, key, this.copy({ [key]: defaults[key] })[key])
    }
    return draft
  }

  /** Runs the schema over a draft. Where the draft holds what `stored` does, it is checked but not transformed. */
  conform(draft: AnyRecord, stored?: AnyRecord): AnyRecord {
    if (!this.check) return draft
    const verdict = this.check(draft)
    if (verdict.issues) throw new ValidationError(this.label, verdict.issues)
    const result: AnyRecord = { id: draft.id, ...(keepStored(stored, draft, verdict.value) as Attributes) }
    if (stored && stored !== draft && !equal(result, { id: draft.id, ...verdict.value })) {
      // Where the schema leaves the stored value as it is, a new output can only come of a change: a derived field.
      const again = this.check(stored)
      for (const [key, value] of Object.entries(again.issues ? {} : again.value)) {
        if (Object.hasOwn(verdict.value, key) && equal(value, own(stored, key)))
          put(result, key, own(verdict.value, key))
      }
    }
    result.id = draft.id
    if (equal(result, draft)) return draft
    const { issues } = this.check(result)
    if (issues) {
      refuse(
        this.label,
        `the schema must accept its own output, which is what gets stored. It says: ${describeIssues(issues)}`,
      )
    }
    // The output may hold the schema's own default objects.
    return this.copyOf(result)
  }

  /** A seed row as a draft. */
  fromSeed(row: AnyRecord): AnyRecord {
    try {
      return this.conform(this.fillDefaults(this.copyOf(row)))
    } catch (error) {
      return refuse(this.label, `correct the seed "${row.id}": ${new Damage('invalid', error).message}`)
    }
  }

  /** What is stored as a draft at today's version, or undefined if it is destroyed or dropped. Throws `Damage`. */
  fromStored(stored: Stored): AnyRecord | undefined {
    if (stored.state === 'destroyed') return undefined
    if (stored.state === 'unreadable') throw new Damage('unreadable', 'it is not in the storage format')
    if (
      stored.state ||
      stored.version > this.version ||
      (stored.later && Object.keys(stored.later).some((version) => Number(version) > this.version))
    ) {
      throw new Damage('newer', 'a newer version of the app wrote it')
    }
    const { id, fields, later } = stored
    let reason: Damaged['reason'] = 'unreadable'
    try {
      let draft = this.draftOf(id, fields)
      reason = 'invalid'
      for (let version = stored.version + 1; version <= this.version; version++) {
        const next: unknown = this.#options.migrations![version - 1]!(draft)
        if (next === null) return undefined
        if (!this.isAttributes(next)) throw new TypeError(`migration ${version} must return an object or null`)
        draft = this.draftOf(id, { ...encode(next, this), ...later?.[version] })
      }
      return this.conform(this.fillDefaults(draft), draft)
    } catch (error) {
      throw new Damage(reason, error)
    }
  }
}
