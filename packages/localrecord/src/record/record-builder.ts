import type { StandardSchemaV1 } from '@standard-schema/spec'
import { nanoid } from 'nanoid'
import { describeIssues, refuse, ValidationError } from '../errors.js'
import type { Entry, Stored } from '../stores/store.js'
import { decode, encodeKey, Encoder, type Fields } from '../values/encoding.js'
import { equal } from '../values/equal.js'
import { isDeepFrozen } from '../values/freeze.js'
import { type AnyRecord, type Attributes, type Id, isId, isObject, kindOf, own, put } from '../values/objects.js'
import { type Check, checker } from '../values/schema.js'
import { copyFields, thaw } from '../values/thaw.js'
import { Converter, type ConverterOptions, type Draft } from './converter.js'
import { Damage } from './damage.js'
import { defaultId } from './default-id.js'
import { migrator, type Migration } from './migrate.js'
import { reconcile } from './reconcile.js'

/** The options of a collection that shape its records. */
interface RecordOptions extends ConverterOptions {
  readonly schema?: StandardSchemaV1 | undefined
  readonly defaults?: Attributes | undefined
  readonly migrations?: readonly Migration[] | undefined
  readonly beforeSave?: ((record: AnyRecord, previous: AnyRecord | null) => unknown) | undefined
}

/** What `create` keeps of its argument. */
export interface Snapshot {
  readonly id: unknown
  readonly hasId: boolean
  readonly fields: Fields
}

/** Makes a collection's records, through its migrations, defaults, `beforeSave` and schema. */
export class RecordBuilder extends Converter {
  readonly check: Check | undefined
  readonly migrations: readonly Migration[]
  /** Gives the seed with an id, if there is one. */
  seedFor: (id: Id) => Draft | undefined = () => undefined
  readonly #options: RecordOptions

  constructor(name: string, options: RecordOptions) {
    super(name, options)
    this.#options = options
    this.migrations = options.migrations ?? []
    this.check = options.schema && checker(options.schema, this.label, (attributes) => thaw(attributes, copyFields))
  }

  snapshot(attributes: unknown): Snapshot {
    const fields = this.encode(attributes)
    return { fields, id: (attributes as Attributes).id, hasId: 'id' in (attributes as Attributes) }
  }

  /** A new record. Its id is the one given, else the snapshot's, else the schema's default, else a random one. */
  create(snapshot: Snapshot, givenId?: unknown): Draft {
    const adjusted = (id: Id): Draft =>
      this.#adjust(this.decode(id, snapshot.hasId ? this.withListedId(snapshot.fields, id) : snapshot.fields))
    const id = givenId ?? snapshot.id ?? nanoid()
    if (!isId(id))
      refuse(this.label, 'an id must be a string or a finite number. As an event handler, use () => save().')
    const draft = adjusted(id)
    const supplied =
      this.check && (givenId ?? snapshot.id) == null ? defaultId(this.check, draft.record, this.label) : undefined
    return this.finish(this.#conform(supplied === undefined ? draft : adjusted(supplied)))
  }

  /** `base` with exactly these attributes, of which `given` came from the caller. It is `base` if that changes nothing. */
  change(base: Draft, attributes: Attributes, given: Attributes): Draft {
    // What the caller gives is compared with what is stored, which differs from memory where bytes were changed in
    // place or the schema has converted a value. Only a frozen object that is handed back is spared that.
    const draft = this.revise(
      base,
      attributes,
      (key) => Object.hasOwn(given, key) && !(isObject(given[key]) && isDeepFrozen(given[key])),
    )
    if (equal(draft.fields, base.fields)) return base
    return this.finish(this.#conform(this.#adjust(draft, base.record), base.record), base.record)
  }

  /** Whether defaults and the schema alone take these attributes to what `base` holds. */
  conformsTo(base: Draft, attributes: Attributes): boolean {
    try {
      return equal(this.#conform(this.#fillDefaults(this.revise(base, attributes)), base.record).fields, base.fields)
    } catch {
      return false
    }
  }

  seed(row: AnyRecord): Draft {
    // A static record may have symbol keys, which cannot be stored.
    const attributes = Object.fromEntries(Object.entries(row))
    try {
      return this.finish(
        this.#conform(this.#fillDefaults(this.decode(row.id, this.withListedId(this.encode(attributes), row.id)))),
      )
    } catch (error) {
      return refuse(this.label, `correct the seed "${row.id}": ${new Damage('invalid', error).message}`)
    }
  }

  /**
   * What is stored as a record of today's version, or undefined if it is destroyed or dropped. Throws `Damage`.
   * `earlier` is the same record as it was last read, and lends the fields that have not changed.
   */
  read(stored: Stored, earlier?: Draft): Draft | undefined {
    if (stored.state === 'destroyed') return undefined
    if (stored.state === 'unreadable') throw new Damage(stored.state, 'it is not in the storage format')
    if (stored.state) throw new Damage(stored.state, 'a newer version of the app wrote it')
    const fields = this.migrate(stored)
    // Changes that lie over a seed do not say whether its id is a number.
    const id = (stored.upgrade && !stored.order && this.seedFor(stored.id)?.record.id) || stored.id
    let draft: Draft | undefined
    try {
      draft = fields && this.#fillDefaults(this.decode(id, fields, earlier))
      return draft && this.finish(this.#conform(draft, draft.record), earlier?.record)
    } catch (error) {
      throw new Damage(draft ? 'invalid' : 'unreadable', error)
    }
  }

  /** An entry's fields once they have passed every migration. Undefined if one drops the record. Throws `Damage`. */
  migrate({ id, version, fields, upgrade }: Entry): Fields | undefined {
    const { length } = this.migrations
    if (version === length && !upgrade) return fields
    const migrate = migrator(id, this.migrations, this)
    return upgrade ? upgrade(migrate, length, this.seedFor(id)?.fields) : migrate(fields, version, length)
  }

  /** The fields that a record was read from, with those that a default has added. */
  fieldsOf(record: AnyRecord, entry: Entry): Fields {
    const fields = this.migrate(entry)!
    const isComplete = Object.keys(record).every((key) => key === 'id' || Object.hasOwn(fields, key))
    return isComplete ? fields : { ...this.encode(record, (key) => own(fields, encodeKey(key))), ...fields }
  }

  #fillDefaults(draft: Draft): Draft {
    const { defaults } = this.#options
    if (!defaults) return draft
    const filled = { ...draft.record }
    for (const key of Object.keys(defaults)) if (own(filled, key) === undefined) put(filled, key, defaults[key])
    return equal(filled, draft.record) ? draft : this.revise(draft, filled)
  }

  #adjust(given: Draft, previous: AnyRecord | null = null): Draft {
    const draft = this.#fillDefaults(given)
    const { beforeSave } = this.#options
    if (!beforeSave) return draft
    const copyLeaf = (leaf: object): unknown =>
      kindOf(leaf) === 'Uint8Array' ? (leaf as Uint8Array).slice() : decode(new Encoder(this).encode(leaf, ''), this)
    const adjusted = beforeSave(this.asModel(thaw(draft.record, copyLeaf) as AnyRecord), previous)
    if (!this.isAttributes(adjusted)) refuse(this.label, 'beforeSave must return the record.')
    return this.#fillDefaults(this.revise(draft, adjusted))
  }

  /** Runs the schema. Where the draft holds what `stored` does, it is checked but not transformed. */
  #conform(draft: Draft, stored?: AnyRecord): Draft {
    const { check, label } = this
    if (!check) return draft
    const input = draft.record
    const verdict = check(input)
    if (verdict.issues) throw new ValidationError(label, verdict.issues)
    const output = { id: input.id, ...verdict.value }
    if (equal(input, output)) return draft
    // A new record has nothing to keep from the schema, unless it holds instances.
    const kept = stored || this.conversions.length ? reconcile({ label, check, stored, input, output }) : output
    const result = this.revise(draft, kept)
    const issues = equal(result.fields, draft.fields) ? undefined : check(result.record).issues
    if (issues)
      refuse(
        label,
        `the schema must accept its own output, which is what gets stored. It says: ${describeIssues(issues)}`,
      )
    return result
  }
}
