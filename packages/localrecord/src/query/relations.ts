import { refuse } from '../errors.js'
import { isFunction } from '../values/objects.js'
import { planBehind } from './conditions.js'
import type { Field } from './field-types.js'
import { includer } from './include.js'
import type { Join } from './plan.js'
import type { Relation, Source } from './types.js'

function relation(kind: Join['kind'], source: Source<unknown>, field: string): { join: Join } {
  const plan = isFunction((source as Partial<Source<unknown>> | undefined)?.query) && planBehind(source.query())
  if (!plan || typeof field !== 'string')
    refuse(kind, 'pass a collection, a static table or a query, and the field that holds the id.')
  return { join: { plan, field, kind, includer } }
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
  return relation('one', source, field)
}

/**
 * For `include`: the records of `source` whose `field` holds this record's id.
 * A query's order and limit apply to each record's own list.
 *
 * @example
 * projects.query().include('tasks', many(tasks, 'projectId'))
 */
export function many<Related>(source: Source<Related>, field: Field<Related>): Relation<Related> {
  return relation('many', source, field)
}
