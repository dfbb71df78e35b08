import { RecordNotFoundError, refuse, refuseExtra, refuseMissing } from '../errors.js'
import type { Explained, Inferring, MissingField } from '../query/error-types.js'
import type { Field } from '../query/field-types.js'
import { planOf } from '../query/plan.js'
import { Readable } from '../query/readable.js'
import { TABLE } from '../query/table.js'
import type { Changes, IdFor, Patch } from '../query/types.js'
import { backendPrefix } from '../stores/format.js'
import { databaseOf } from '../transaction/database.js'
import { notify } from '../transaction/page.js'
import { atomically, noteReset } from '../transaction/transaction.js'
import { type Attributes, type Id, isFunction } from '../values/objects.js'
import { netChanges } from './changes.js'
import { CollectionQuery } from './collection-query.js'
import { createAll, createLater } from './create.js'
import { destroyRecords } from './destroy.js'
import { findOrCreate } from './find-or-create.js'
import { locate } from './locate.js'
import { checkOptions } from './options.js'
import { registerReferences } from './referrers.js'
import { StoredTable } from './stored-table.js'
import type {
  ChangeListener,
  ChangeOfType,
  CollectionOptions,
  Creatable,
  Damaged,
  InputOf,
  NewRecord,
  PutRow,
  Rest,
  Save,
  Saved,
  EditSave,
  UpsertRow,
} from './types.js'
import { replaceRecord, updateLater, updateRecord } from './update.js'
import { storeRow, storeRows } from './upsert.js'

/** Runs a write on the record that `target` stands for. */
function writeTo<R>(
  collection: { [TABLE]: () => StoredTable },
  target: unknown,
  act: (table: StoredTable, key: string) => unknown,
): R {
  const table = collection[TABLE]()
  return atomically(() => act(table, locate(table, target)) as R)
}

/**
 * A collection of records in localStorage. Each write is stored when its call returns, or fails with a reason
 * and changes nothing. `Input` is what `create` takes, where that differs from `T`.
 *
 * @example
 * const notes = new LocalRecord<{ text: string }>('notes', { namespace: 'my-app' })
 * notes.create({ text: 'Hello' })()
 */
export class LocalRecord<T extends object = Attributes, Input = T> extends Readable<Saved<T>> {
  /** @internal */
  readonly [TABLE]: () => StoredTable
  /** The options that it was made with. */
  readonly options: CollectionOptions

  constructor(name = '', options: CollectionOptions<T, Input> = {}) {
    super(name)
    checkOptions(name, options)
    this.options = Object.freeze({ ...options }) as CollectionOptions
    const table = new StoredTable(name, this.options)
    this[TABLE] = () => table
    registerReferences(table)
  }

  /**
   * The record with this id. Throws a `RecordNotFoundError` if there is none.
   *
   * @example
   * tasks.get('ferns').title
   */
  get(id: IdFor<Saved<T>>): Saved<T> {
    return this.find(id) ?? refuseMissing(this[TABLE]().label, id)
  }

  /**
   * A query for every record, to refine.
   *
   * @example
   * tasks.query().where({ done: false }).order('due').limit(10).all()
   */
  query(): CollectionQuery<T, Input> {
    refuseExtra(this[TABLE]().label, 'query', arguments[0])
    return new CollectionQuery(planOf(this[TABLE]()))
  }

  /**
   * Takes a snapshot of the attributes and writes nothing. The function that it returns stores the record.
   *
   * @example
   * const save = projects.create({ name: 'Garden', archived: false })
   * if (!save()) console.log(save.errors)
   */
  create<Argument>(
    attributes: Explained<NewRecord<Input>, MissingField<NewRecord<Input>, Argument>> | Inferring<Argument>,
  ): Save<T> {
    return createLater(this[TABLE](), attributes as object) as unknown as Save<T>
  }

  /**
   * Stores all of the rows, or throws a `ValidationError` whose paths start with the row's index and stores none.
   *
   * @example
   * projects.createMany([{ name: 'Garden', archived: false }, { name: 'Attic', archived: true }])
   */
  createMany(rows: readonly NewRecord<Input>[]): Saved<T>[] {
    return createAll(this[TABLE](), rows as readonly object[]) as Saved<T>[]
  }

  /**
   * The first record with these values, or a new one made of them and `attributes`. Throws a `ValidationError`.
   *
   * @example
   * projects.findOrCreateBy({ name: 'Inbox' }, { archived: false })
   */
  findOrCreateBy<K extends Field<Creatable<Input>>>(
    values: Pick<Creatable<Input>, K & keyof Creatable<Input>>,
    ...[attributes]: Rest<Creatable<Input>, K>
  ): Saved<T> {
    return findOrCreate(this as never, this[TABLE](), values, attributes ?? {}) as Saved<T>
  }

  /**
   * Merges `changes` onto what is stored now, and returns the new record. Throws a `ValidationError`.
   *
   * @example
   * tasks.update(task, { done: true })
   * tasks.update({ id: 'ferns' }, (current) => ({ rank: current.rank + 1 }))
   */
  update<Returned>(
    record: { readonly id: Id } | NewRecord<Input>,
    changes: Changes<Saved<T>, InputOf<Input>, Returned>,
  ): Saved<T> {
    return writeTo(this, record, (table, key) => updateRecord(table, key, changes))
  }

  /**
   * `update` in two steps, for a form. The function that it returns merges the changes onto what is stored then,
   * and gives false, with the reasons in `errors`, where `update` would throw a `ValidationError`.
   *
   * @example
   * const save = tasks.edit(task, { title: '' })
   * if (!save()) console.log(save.errors)
   */
  edit<Returned>(
    record: { readonly id: Id } | NewRecord<Input>,
    changes: Changes<Saved<T>, InputOf<Input>, Returned>,
  ): EditSave<T> {
    return updateLater(this[TABLE](), record, changes) as unknown as EditSave<T>
  }

  /**
   * Stores exactly these attributes, so that fields can be removed. The id and the place in the order stay.
   *
   * @example
   * projects.replace(project, { name: 'Garden', archived: false })
   */
  replace(record: { readonly id: Id } | NewRecord<Input>, attributes: NewRecord<Input>): Saved<T> {
    return writeTo(this, record, (table, key) => replaceRecord(table, key, attributes))
  }

  /**
   * Creates the record with the row's id, or merges the row onto it. A row that changes nothing writes nothing.
   *
   * @example
   * projects.upsert({ id: 'garden', name: 'Garden', archived: false })
   */
  upsert(row: UpsertRow<T, Input>): Saved<T> {
    return storeRow(this[TABLE](), row, 'upsert') as Saved<T>
  }

  /**
   * `upsert` for all of the rows, or a `ValidationError` whose paths start with the row's index and for none.
   *
   * @example
   * projects.upsertMany([{ id: 'garden', name: 'Garden', archived: false }, { id: 'attic', archived: true }])
   */
  upsertMany(rows: readonly UpsertRow<T, Input>[]): Saved<T>[] {
    return storeRows(this[TABLE](), rows, 'upsert') as Saved<T>[]
  }

  /**
   * As `upsert`, but the record then holds exactly the row. It also takes the place of one that is damaged as `invalid`.
   *
   * @example
   * projects.put({ id: 'garden', name: 'Garden', archived: false })
   */
  put(row: PutRow<T, Input>): Saved<T> {
    return storeRow(this[TABLE](), row, 'put') as Saved<T>
  }

  /**
   * `put` for all of the rows, or a `ValidationError` whose paths start with the row's index and for none.
   *
   * @example
   * projects.putMany([{ id: 'garden', name: 'Garden', archived: false }])
   */
  putMany(rows: readonly PutRow<T, Input>[]): Saved<T>[] {
    return storeRows(this[TABLE](), rows, 'put') as Saved<T>[]
  }

  /**
   * As `update`, but it takes fields that the record does not have yet.
   *
   * @example
   * tasks.createProperty(task, { colour: 'green' }).colour
   */
  createProperty<Added extends object>(
    record: { readonly id: Id } | NewRecord<Input>,
    properties:
      | (Added & NoInfer<Patch<InputOf<Input>>>)
      | ((current: Saved<T>) => Added & NoInfer<Patch<InputOf<Input>>>),
  ): Saved<T & Omit<Added, string extends keyof T ? never : keyof T>> {
    return writeTo(this, record, (table, key) => updateRecord(table, key, properties, { allowNewFields: true }))
  }

  /**
   * Removes a record and returns it. References to it restrict, cascade or are nullified, all or nothing.
   *
   * @example
   * tasks.destroy(task)
   */
  destroy(record: { readonly id: Id } | NewRecord<Input>): Saved<T> {
    return writeTo(this, record, (table, key) => destroyRecords(table, [key])[0])
  }

  /**
   * Removes every record of this collection and returns them. Seeds stay gone, and damaged records stay.
   *
   * @example
   * tasks.destroyAll()
   */
  destroyAll(): Saved<T>[] {
    const table = this[TABLE]()
    refuseExtra(table.label, 'destroyAll', arguments[0])
    return atomically(() => {
      const records = this.query().destroyAll()
      // What is left and is neither damage nor a seed's marker was dropped by a migration.
      for (const key of table.storedKeys())
        if (!table.hidden.get(key)?.damage && !table.seedAt(key)) table.buffer.stage(key, undefined)
      return records
    })
  }

  /**
   * Forgets all that is stored for the collection, which returns it to its seeds. References are not checked.
   *
   * @example
   * tasks.reset()
   */
  reset(): void {
    const table = this[TABLE]()
    refuseExtra(table.label, 'reset', arguments[0])
    atomically(() => {
      table.rereadAll()
      noteReset(table.buffer.store, table.prefix)
      table.buffer.stageRemovalOfAll()
      // Even in a page that has not connected it, such as one that only logs out.
      databaseOf(table.options.storage, table.label).buffer(backendPrefix(table.prefix)).stageRemovalOfAll()
    })
  }

  /**
   * Reads storage again. Only needed after code in this page has written the collection's keys by hand.
   *
   * @example
   * tasks.reload()
   */
  reload(): void {
    this[TABLE]().refreshAll()
    notify()
  }

  /**
   * Calls `listener` once for each commit that changes the collection, in this tab or another.
   * Returns the function that stops it.
   *
   * @example
   * const stop = tasks.subscribe((changes) => console.log(changes.map(({ type, id }) => `${type} ${id}`)))
   */
  subscribe(listener: ChangeListener<T>): () => void {
    const table = this[TABLE]()
    if (!isFunction(listener)) refuse(table.label, 'subscribe takes a function.')
    table.freshen()
    const { version } = table
    return table.watch((rowChanges) => {
      const changes = netChanges(rowChanges, version)
      if (changes.length) listener(changes as unknown as ChangeOfType<T>[])
    })
  }

  /**
   * The stored records that cannot be used. They are kept out of results, and their ids stay taken.
   *
   * @example
   * for (const { id, reason, text } of tasks.damaged()) console.log(id, reason, text)
   */
  damaged(): Damaged[] {
    const table = this[TABLE]()
    table.freshen()
    return [...table.hidden.values()].flatMap(({ key, text, damage }) =>
      damage ? { id: key, reason: damage.reason, text } : [],
    )
  }

  /**
   * Removes one damaged record from storage for good.
   *
   * @example
   * for (const { id } of tasks.damaged()) tasks.discardDamaged(id)
   */
  discardDamaged(id: Id): void {
    const table = this[TABLE]()
    const key = String(id)
    atomically(() => {
      table.reread(key)
      if (!table.hidden.get(key)?.damage)
        throw new RecordNotFoundError(`${table.label}: "${key}" is not damaged. See damaged().`)
      table.buffer.stage(key, undefined)
    })
  }
}
