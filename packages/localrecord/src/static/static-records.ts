import { ArgumentError, messageOf, refuse } from '../errors.js'
import { TABLE } from '../query/table.js'
import { type AnyRecord, type Attributes, isFunction, isObject, put, recordTypeKey } from '../values/objects.js'
import { frozenLocker } from './frozen-locker.js'
import { entriesOf, refuseUnresolved } from './lazy-value.js'
import { type HasRecordKey, markStatic, StaticTable } from './static-source.js'

/** An object with an id. */
export interface HasId {
  readonly id: string
}

/** A record as the default `creator` makes it, before it is filled. */
export interface DefaultProtoItem extends HasId, HasRecordKey {}

/** What a definition returns: the record, less what its creator supplies. */
export type MakeInput<Item, Proto = DefaultProtoItem> = Omit<Item, keyof Proto | 'id' | typeof recordTypeKey>

/** The options of `staticRecords`: the three steps of a record's life. */
export interface StaticRecordsOptions<Item, Proto = DefaultProtoItem, Input = MakeInput<Item, Proto>> {
  /** Makes the empty record when it is defined, so that others can refer to it. */
  readonly creator?: (id: string, recordType: string) => Proto
  /** Puts a definition's result into the record, at `lock()`. It must change `item` itself. */
  readonly filler?: (item: Proto, input: Input) => void
  /** Called with each record once all are filled. The default is `frozenLocker`. */
  readonly locker?: (item: Item) => void
}

function assign(item: object, input: unknown): void {
  for (const [key, value] of entriesOf(input as object)) put(item as Attributes, key, value)
}

const PROGRESS: unique symbol = Symbol('progress')

interface Progress {
  readonly steps: StaticRecordsOptions<HasId, HasId, unknown>
  readonly definitions: Map<HasId, (item: HasId, recordType: string) => unknown>
  isLocked: boolean
  /** Throws why `lock()` failed, if it did. */
  refuseUse?: () => never
}

function fill(name: string, { steps, definitions }: Progress): void {
  const { filler = assign } = steps
  for (const [item, definition] of definitions) {
    const { id } = item
    const input = definition(item, name)
    if (!isObject(input))
      refuse(name, `the definition of "${id}" must return an object. Wrap a literal in brackets: () => ({}).`)
    filler(item, input)
    if (item.id !== id) refuse(name, `the definition of "${id}" changes its id. Leave the id out.`)
  }
  refuseUnresolved(definitions.keys(), name)
}

/** A static table whose records are defined one by one, and may refer to each other in any order. */
export class StaticRecords<
  Item extends HasId,
  Proto = DefaultProtoItem,
  Input = MakeInput<Item, Proto>,
> extends StaticTable<Item> {
  /** @internal */
  readonly [PROGRESS]: () => Progress

  /** @internal */
  constructor(name: string, steps: StaticRecordsOptions<Item, Proto, Input> = {}) {
    super(name)
    const progress = { steps, definitions: new Map(), isLocked: false } as unknown as Progress
    this[PROGRESS] = () => progress
  }

  /**
   * Returns the record at once, still empty. `definition` runs at `lock()`, so it can name records defined later.
   *
   * @example
   * const STOPS = staticRecords<{ id: string; name: string }>('Stop')
   * const QUAY = STOPS.define('QUAY', () => ({ name: 'Old Quay' }))
   */
  define(id: string, definition: (item: Proto, recordType: string) => Input): Item {
    const { name } = this
    const { steps, definitions, isLocked, refuseUse } = this[PROGRESS]()
    refuseUse?.()
    if (isLocked) refuse(name, `cannot define "${id}" after lock(). Move the definition above it.`)
    if (!isFunction(definition))
      refuse(name, `define takes an id and a function that returns the fields, as in define('${id}', () => ({})).`)
    const item = steps.creator ? steps.creator(id, name) : { id }
    if (!isObject(item) || item.id !== id) refuse(name, `creator must return an object with the id "${id}".`)
    markStatic(item, name)
    this[TABLE]().add(item as unknown as AnyRecord)
    definitions.set(item, definition as (item: unknown, recordType: string) => unknown)
    return item as unknown as Item
  }

  /**
   * Fills every record and makes the table readable. No record can be defined after it.
   *
   * @example
   * const STOPS = staticRecords<{ id: string }>('Stop')
   * STOPS.lock()
   */
  lock(): void {
    const { name } = this
    const table = this[TABLE]()
    const progress = this[PROGRESS]()
    const { locker = frozenLocker } = progress.steps
    progress.refuseUse?.()
    if (progress.isLocked) refuse(name, 'it is already locked. Call lock() once, after the last define().')
    progress.isLocked = true
    table.refuseRead = () =>
      refuse(name, 'it was read before its lock had ended. In a definition, name the record itself, or use lazy().')
    try {
      fill(name, progress)
      table.refuseRead = undefined
      for (const item of progress.definitions.keys()) locker(item)
    } catch (cause) {
      // Some records are filled and some are not, so there is no way on.
      progress.isLocked = false
      table.refuseRead = progress.refuseUse = () => {
        throw new ArgumentError(`${name}: it cannot be used, because lock() failed: ${messageOf(cause)}`, { cause })
      }
      throw cause
    } finally {
      progress.definitions.clear()
    }
  }

  /**
   * Whether `lock()` has been called, and has not failed.
   *
   * @example
   * staticRecords<{ id: string }>('Stop').locked() // false
   */
  locked(): boolean {
    return this[PROGRESS]().isLocked
  }
}

/**
 * Starts a static table for records that refer to each other: `define` each, then `lock`.
 *
 * @example
 * type Stop = { readonly id: string; readonly next: Stop }
 * const STOPS = staticRecords<Stop>('Stop')
 * const QUAY: Stop = STOPS.define('QUAY', () => ({ next: MILL }))
 * const MILL: Stop = STOPS.define('MILL', () => ({ next: QUAY }))
 * STOPS.lock()
 */
export function staticRecords<
  Item extends HasId,
  Proto extends HasId = DefaultProtoItem,
  Input = MakeInput<Item, Proto>,
>(recordType: string, options?: StaticRecordsOptions<Item, Proto, Input>): StaticRecords<Item, Proto, Input> {
  return new StaticRecords(recordType, options)
}

/** A `staticRecords` with options built in. */
export type StaticRecordsFactory<BaseItem extends HasId, BaseProto extends HasId, BaseInput> = <
  Item extends BaseItem,
  Proto extends BaseProto = BaseProto,
  Input extends BaseInput = MakeInput<Item, Proto> & BaseInput,
>(
  recordType: string,
  options?: StaticRecordsOptions<Item, Proto, Input>,
) => StaticRecords<Item, Proto, Input>

/**
 * Gives a `staticRecords` that has these options unless a table overrides them.
 *
 * @example
 * const lazyRecords = staticRecordsFactory({ filler: makeLazyFiller() })
 * const STOPS = lazyRecords<{ id: string; name: string }>('Stop')
 */
export function staticRecordsFactory<
  BaseItem extends HasId = HasId,
  BaseProto extends HasId = DefaultProtoItem,
  BaseInput = unknown,
>(
  defaults: StaticRecordsOptions<
    BaseItem,
    BaseProto,
    unknown extends BaseInput ? MakeInput<BaseItem, BaseProto> : BaseInput
  > = {},
): StaticRecordsFactory<BaseItem, BaseProto, BaseInput> {
  return (recordType, options) => new StaticRecords(recordType, { ...(defaults as object), ...options })
}

/**
 * The name of the table that a static record belongs to, or undefined for any other object.
 *
 * @example
 * getRecordType(PRIORITIES.get('high')) // 'priorities'
 */
export function getRecordType(record: object): string | undefined {
  return (record as Partial<HasRecordKey> | undefined)?.[recordTypeKey]
}
