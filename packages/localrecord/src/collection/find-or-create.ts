import { refuse } from '../errors.js'
import { planBehind } from '../query/conditions.js'
import type { Readable } from '../query/readable.js'
import { type AnyRecord, type Attributes, isFunction, isPlain, pick } from '../values/objects.js'
import type { StoredTable } from './stored-table.js'
import type { Save } from './types.js'

export function findOrCreate(
  collection: Readable<AnyRecord> & { create(attributes: Attributes): Save<Attributes> },
  table: StoredTable,
  values: unknown,
  attributes: unknown,
): AnyRecord {
  const { builder, label, options } = table
  const { schema } = builder
  const refuseValues = (): never => refuse(label, 'findOrCreateBy takes objects of plain values, and no path.')
  if (!isPlain(values) || !isPlain(attributes) || Object.values(values).some((v) => isFunction(v) || planBehind(v)))
    return refuseValues()
  const found = collection.findBy(values as never)
  if (found) return found

  const filled = builder.withDefaults({ ...attributes, ...values })
  const [lender] = table.rows.values()
  const outputWith = (trial?: Attributes): Attributes | undefined => {
    const record = { ...filled, ...trial }
    const verdict = schema?.probe(record)
    // The schema may want an id, or a stamp from `beforeSave`. Any record can lend those: the stamps are the fields
    // that the schema finds fault with, which under a union may be all.
    const isWanted = (key: string): boolean =>
      key === 'id' || !!(options.beforeSave && verdict?.issues?.some(({ path }) => (path[0] ?? key) === key))
    return verdict?.value ?? schema?.probe({ ...pick(lender?.record ?? { id: '' }, isWanted), ...record })?.value
  }
  const output = outputWith() ?? {}
  for (const key in values) {
    // A loose schema passes any key, so only one that finds fault with it knows it.
    const isField = (): boolean =>
      (key in output && !outputWith({ [key]: NaN })) ||
      [builder.withDefaults(attributes), ...collection.all()].some((known) => key in known)
    // A path would become a field with a dot in its name, which hides the nested value from every query.
    if (key.includes('.') && (isPlain(filled[key.split('.')[0]!]) || !isField())) refuseValues()
  }
  // The schema may change the values, and the record would then be stored under the changed ones.
  const stored = pick({ ...filled, ...output }, (key) => Object.hasOwn(values, key))
  return collection.findBy(stored as never) ?? collection.create({ ...attributes, ...values }).orThrow()
}
