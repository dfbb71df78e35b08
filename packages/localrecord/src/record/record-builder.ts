import type { StandardSchemaV1 } from '@standard-schema/spec'
import { nanoid } from 'nanoid'
import { attempt, describeIssues, refuse, ValidationError } from '../errors.js'
import type { Entry, Stored } from '../stores/store.js'
import { encodeKey, type Fields } from '../values/encoding.js'
import { changedKeys, equal } from '../values/equal.js'
import { canChangeInPlace } from '../values/freeze.js'
import { type AnyRecord, type Attributes, type Id, isArray, isId, own, pick, put } from '../values/objects.js'
import { defaultId, Schema } from '../values/schema.js'
import { Converter, type ConverterOptions, type Draft } from './converter.js'
import { Damage } from './damage.js'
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
  readonly schema: Schema | undefined
  readonly migrations: readonly Migration[]
  /** Gives the seed with an id, if there is one. */
  seedFor: (id: Id) => Draft | undefined = () => undefined
  readonly #options: RecordOptions

  constructor(name: string, options: RecordOptions) {
    super(name, options)
    this.#options = options
    this.migrations = options.migrations ?? []
    this.schema =
      options.schema && new Schema(options.schema, this.label, (attributes, stored) => this.lend(attributes, stored))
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
    const supplied = this.schema && (givenId ?? snapshot.id) == null ? defaultId(this.schema, draft.record) : undefined
    if (isArray(supplied)) throw new ValidationError(this.label, supplied)
    return this.finish(this.#conform(supplied === undefined ? draft : adjusted(supplied)))
  }

  /**
   * `base` as it is stored, for a write of these fields. The app may have changed bytes or a library's value in
   * place, and that must not pass for what the record held.
   */
  restored<Base extends Draft & { readonly entry: Entry | undefined }>(base: Base, given: readonly string[]): Base {
    const { record } = base
    const canChange = (key: string): boolean => canChangeInPlace(own(record, key))
    if (!(this.#options.beforeSave ? Object.keys(record) : given).some(canChange)) return base
    // The fields that only a default gave were encoded from the record itself.
    const held = attempt(() => this.read(base.entry!)!.fields) ?? {}
    const fields = { ...base.fields, ...pick(held, (key) => given.includes(key) && canChange(key)) }
    // A schema that reads the clock may refuse it by now, which must not stop the write that mends that.
    const fresh = attempt(() => this.#open(this.decode(record.id, fields), record).record) ?? record
    // Elsewhere it may differ by a default that is made by chance.
    return { ...base, fields, record: changedKeys(fresh, record).some(canChange) ? fresh : record }
  }

  /** Takes a changed draft through defaults, `beforeSave` and the schema. */
  normalise(draft: Draft, previous: AnyRecord): Draft {
    return this.finish(this.#conform(this.#adjust(draft, previous), previous), previous)
  }

  /** Whether defaults and the schema alone take a draft to what `base` holds. */
  conformsTo(draft: Draft, base: Draft): boolean {
    return equal(
      attempt(() => this.#conform(this.#fillDefaults(draft), base.record).fields),
      base.fields,
    )
  }

  seed(id: Id, attributes: Attributes): Draft {
    return this.finish(
      this.#conform(this.#fillDefaults(this.decode(id, this.withListedId(this.encode(attributes), id)))),
    )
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
      draft = fields && this.decode(id, fields, earlier)
      return draft && this.#open(draft, earlier?.record)
    } catch (error) {
      // What `earlier` has lent may have been changed in place.
      if (earlier) return this.read(stored)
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

  /** A copy in which the option `defaults` has filled what is undefined. */
  withDefaults(attributes: Attributes): Attributes {
    const { defaults = {} } = this.#options
    const filled = { ...attributes }
    for (const key of Object.keys(defaults)) if (own(filled, key) === undefined) put(filled, key, defaults[key])
    return filled
  }

  /** Finishes a draft of stored fields. */
  #open(decoded: Draft, earlier: AnyRecord | undefined): Draft {
    const draft = this.#fillDefaults(decoded)
    return this.finish(this.#conform(draft, draft.record), earlier)
  }

  #fillDefaults(draft: Draft): Draft {
    return this.#options.defaults ? this.#with(draft, this.withDefaults(draft.record)) : draft
  }

  /** For attributes that were made of a copy of the draft's, so that comparing the two shows what was given. */
  #with(draft: Draft, attributes: Attributes): Draft {
    const changed = changedKeys(draft.record, attributes)
    return changed.length ? this.revise(draft, attributes, changed) : draft
  }

  #adjust(given: Draft, previous: AnyRecord | null = null): Draft {
    const draft = this.#fillDefaults(given)
    const { beforeSave } = this.#options
    if (!beforeSave) return draft
    const adjusted = beforeSave(this.asModel(this.lend(draft.record) as AnyRecord), previous)
    if (!this.isAttributes(adjusted)) refuse(this.label, 'beforeSave must return the record.')
    return this.#fillDefaults(this.#with(draft, adjusted))
  }

  /** Runs the schema. Where the draft holds what `stored` does, it is checked but not transformed. */
  #conform(draft: Draft, stored?: AnyRecord): Draft {
    const { schema, label } = this
    if (!schema) return draft
    const input = draft.record
    const verdict = schema.check(input, stored)
    if (verdict.issues) throw new ValidationError(label, verdict.issues)
    const output = { id: input.id, ...verdict.value }
    if (equal(input, output)) return draft
    // A new record has nothing to keep from the schema, unless it holds instances.
    const kept = stored || this.conversions.length ? reconcile(label, { schema, stored, input, output }) : output
    const result = this.#with(draft, kept)
    const issues = equal(result.fields, draft.fields) ? undefined : schema.check(result.record, stored).issues
    if (issues) refuse(label, `the schema must accept its own output: ${describeIssues(issues)}`)
    return result
  }
}
