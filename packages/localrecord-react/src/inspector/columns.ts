import { declaredBy } from './source-fields.js'
import type { Source } from './sources.js'
import { discriminatorOf, sharedFields } from './variants.js'

/** The columns that come first on every page. A union has all of its own, or they would come and go with each sort. */
export function fixedColumns(source: Source): string[] {
  const variants = declaredBy(source)
  if (!variants || variants.length === 1) return ['id']
  const keys = [sharedFields(variants), ...variants].flatMap((fields) => [...fields.keys()])
  return ['id', discriminatorOf(variants) ?? 'id', ...keys]
}
