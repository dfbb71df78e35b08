import { refuse } from '../errors.js'
import { type AnyRecord, ensure, isArray, isFunction, listOf, prototypeOf } from '../values/objects.js'
import { holdsId, planBehind } from './conditions.js'
import { type Join, reader, refine } from './plan.js'
import { resolved, run } from './run.js'
import type { Field, Relation, Source } from './types.js'

function extend(record: AnyRecord, name: string, value: unknown): AnyRecord {
  // Descriptors keep a hidden id hidden and a lazy value lazy. The copy is no static record, so symbols stay behind.
  const descriptors = Object.fromEntries(Object.entries(Object.getOwnPropertyDescriptors(record)))
  const copy = Object.create(prototypeOf(record), { ...descriptors, [name]: { value, enumerable: true } }) as AnyRecord
  return Object.freeze(copy)
}

function attachOne(records: readonly AnyRecord[], name: string, { plan, field }: Join, seeds: boolean): AnyRecord[] {
  const read = reader(field)
  const source = resolved(plan, seeds)
  const found = new Map<unknown, AnyRecord[]>()
  const find = (id: unknown): AnyRecord[] =>
    ensure(found, id, () => run(refine(source, [['id', holdsId([id])]]), seeds))
  return records.map((record) => {
    const ids = read(record)
    const related = listOf(ids).flatMap(find)
    return extend(record, name, isArray(ids) ? Object.freeze(related) : (related[0] ?? null))
  })
}

function attachMany(records: readonly AnyRecord[], name: string, { plan, field }: Join, seeds: boolean): AnyRecord[] {
  const source = resolved(plan, seeds)
  return records.map((record) =>
    extend(record, name, Object.freeze(run(refine(source, [[field, holdsId([record.id])]]), seeds))),
  )
}

function relation(name: string, source: Source<unknown>, field: string, attach: Join['attach']): { join: Join } {
  const plan = isFunction((source as Partial<Source<unknown>> | undefined)?.query) && planBehind(source.query())
  if (!plan || typeof field !== 'string')
    refuse(name, 'pass a collection, a static table or a query, and the field that holds the id.')
  return { join: { plan, field, attach } }
}

/**
 * For `include`: the record of `source` whose id is in `field`, or null. An array of ids gives an array.
 *
 * @example
 * tasks.query().include('project', one(projects, 'projectId'))
 */
export function one<Related, ForeignKey extends string>(
  source: Source<Related>,
  field: ForeignKey,
): Relation<Related, ForeignKey> {
  return relation('one', source, field, attachOne)
}

/**
 * For `include`: the records of `source` whose `field` holds this record's id.
 * A query's order and limit apply to each record's own list.
 *
 * @example
 * projects.query().include('tasks', many(tasks, 'projectId'))
 */
export function many<Related>(source: Source<Related>, field: Field<Related>): Relation<Related> {
  return relation('many', source, field, attachMany)
}
