import type { Variants } from './fields.js'
import { declaredBy } from './source-fields.js'
import type { Source } from './sources.js'
import { discriminatorOf, sharedFields } from './variants.js'

function unionOf(source: Source): Variants | undefined {
  try {
    const variants = declaredBy(source)
    return variants && variants.length > 1 ? variants : undefined
  } catch {
    // A schema library that cannot write its JSON Schema must not keep the records from being browsed.
    return undefined
  }
}

/** The columns that come first on every page. A union has all of its own, or they would come and go with each sort. */
export function fixedColumns(source: Source): string[] {
  const variants = unionOf(source)
  if (!variants) return ['id']
  const keys = [sharedFields(variants), ...variants].flatMap((fields) => [...fields.keys()])
  return ['id', discriminatorOf(variants) ?? 'id', ...keys]
}
