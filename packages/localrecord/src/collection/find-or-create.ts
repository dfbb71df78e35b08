import { refuse } from '../errors.js'
import { planBehind } from '../query/conditions.js'
import type { Readable } from '../query/readable.js'
import { type AnyRecord, type Attributes, isFunction, isPlain, own } from '../values/objects.js'
import type { StoredTable } from './stored-table.js'
import type { Save } from './types.js'

export function findOrCreate(
  collection: Readable<AnyRecord> & { create(attributes: Attributes): Save<Attributes> },
  table: StoredTable,
  { values, attributes }: { values: unknown; attributes: unknown },
): AnyRecord {
  const { label, builder, options } = table
  const refuseValues = (): never => refuse(label, 'findOrCreateBy takes objects of plain values, and no path.')
  if (!isPlain(values) || !isPlain(attributes) || Object.values(values).some((v) => isFunction(v) || planBehind(v)))
    return refuseValues()
  const found = collection.findBy(values as never)
  if (found) return found

  const others = { ...options.defaults, ...attributes }
  const outputWith = (trial?: Attributes): Attributes | undefined => {
    const record = { ...others, ...values, ...trial }
    // It has no id yet, and the schema may want one.
    return builder.schema?.probe(record)?.value ?? builder.schema?.probe({ id: '', ...record })?.value
  }
  const output = outputWith() ?? {}
  const stored: Attributes = { ...values }
  for (const key in values) {
    // A loose schema passes any key, so only one that finds fault with it knows it.
    const isField = (): boolean =>
      (key in output && !outputWith({ [key]: NaN })) || [others, ...collection.all()].some((known) => key in known)
    // A path would become a field with a dot in its name, which hides the nested value from every query.
    if (key.includes('.') && (isPlain(others[key.split('.')[0]!]) || !isField())) refuseValues()
    // The schema may change the values, and the record would then be stored under the changed ones.
    stored[key] = own(output, key) ?? values[key]
  }
  return collection.findBy(stored as never) ?? collection.create({ ...attributes, ...values }).orThrow()
}
