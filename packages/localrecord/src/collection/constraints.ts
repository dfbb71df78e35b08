import { type Issue, refuse } from '../errors.js'
import { comparing, equalTo } from '../query/conditions.js'
import { type FieldTest, planOf, reader, refine } from '../query/plan.js'
import { select } from '../query/run.js'
import { byCreation, type Row, type Table, TABLE } from '../query/table.js'
import type { HasTable } from '../query/types.js'
import { equal, hash, hashText } from '../values/equal.js'
import { type AnyRecord, type Attributes, isFunction, isId, listOf } from '../values/objects.js'
import type { RowCache } from './row-cache.js'
import type { CollectionOptions, Reference } from './types.js'

const CONTENT = 0

function pathOf(field: string, record: AnyRecord): string[] {
  return field in record ? [field] : field.split('.')
}

function contentHash(record: object): number {
  let sum = 0
  for (const key of Object.keys(record)) if (key !== 'id') sum += hash((record as Attributes)[key], hashText(key))
  return sum & 0x3fffffff
}

/** The first row with exactly these attributes, in any key order, ids aside. The table must be loaded. */
export function findCopy(table: Table, attributes: object): Row | undefined {
  const keys = table.index(CONTENT, (record) => [contentHash(record)]).get(contentHash(attributes))
  const isCopy = (row: Row | undefined): row is Row =>
    !!row && equal({ ...row.record, id: 0 }, { ...attributes, id: 0 })
  return [...keys]
    .map((key) => table.rows.get(key))
    .filter(isCopy)
    .sort(byCreation)[0]
}

/** Only what changed since `previous` is checked, so a record that a merge left in conflict can still be edited. */
export function uniquenessIssues(
  table: Table,
  { unique = [] }: CollectionOptions,
  record: AnyRecord,
  previous?: AnyRecord,
): Issue[] {
  return unique.flatMap((group): Issue[] => {
    const fields = listOf(group) as string[]
    const valuesOf = (source: AnyRecord): unknown[] => fields.map((field) => reader(field)(source))
    const values = valuesOf(record)
    if (values.some((value) => value == null) || (previous && equal(valuesOf(previous), values))) return []
    const tests = fields.map((field, i): FieldTest => [field, comparing({ table, field }, values[i], equalTo)])
    if (select(refine(planOf(table), tests)).rows.every(({ key }) => key === String(record.id))) return []
    const scope = fields.length > 1 ? ` for this ${fields.slice(0, -1).join(' and ')}` : ''
    return [{ path: pathOf(fields.at(-1)!, record), code: 'not_unique', message: `Already taken${scope}` }]
  })
}

export function referencesOf({ references = {} }: Pick<CollectionOptions, 'references'>): [string, Reference][] {
  return Object.entries(references) as [string, Reference][]
}

export function targetOf({ to }: Reference, label: string): Table {
  const source = (isFunction(to) ? to() : to) as Partial<HasTable> | undefined
  return source?.[TABLE]?.() ?? refuse(label, 'a reference must lead to a collection or a static table.')
}

/** The ids that lead nowhere, of those that `previous` did not already hold. */
export function referenceIssues(
  table: Table,
  options: Pick<CollectionOptions, 'references'>,
  record: AnyRecord,
  previous?: AnyRecord,
): Issue[] {
  return referencesOf(options).flatMap(([field, reference]) => {
    const read = reader(field)
    const value = read(record)
    const known = new Set(previous && listOf(read(previous)))
    return listOf(value).flatMap((id, i): Issue[] => {
      if (id == null || known.has(id)) return []
      const target = targetOf(reference, table.label)
      const key = isId(id) ? String(id) : undefined
      if (key !== undefined) target.freshen(key)
      if (target.rows.has(key!) || (target === table && key === String(record.id))) return []
      const message = key === undefined ? `Must be an id of ${target.label}` : `There is no "${key}" in ${target.label}`
      const path = pathOf(field, record)
      return [{ path: id === value ? path : [...path, i], code: 'missing_reference', message }]
    })
  })
}

export function constraintIssues(table: RowCache, record: AnyRecord, previous?: AnyRecord): Issue[] {
  return uniquenessIssues(table, table.options, record, previous).concat(
    referenceIssues(table, table.options, record, previous),
  )
}
