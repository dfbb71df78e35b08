import { page } from '../transaction/page.js'
import { rehearse } from '../transaction/rehearse.js'
import { ensure, type Id } from '../values/objects.js'
import type { AnyCollection } from './any-collection.js'
import type { LocalRecord } from './local-record.js'
import type { NewRecord } from './types.js'

/** What a destroy would do to one collection. */
export interface DestroyEffect {
  readonly collection: string
  /** The ids, as text, of the records that would go. */
  readonly destroyed: string[]
  /** The ids, as text, of the records that would lose a reference. */
  readonly nullified: string[]
}

/**
 * What `destroy` would do, for a confirmation dialog. It changes nothing, and throws what `destroy` would.
 *
 * @example
 * const effects = previewDestroy(projects, project)
 * effects.find(({ collection }) => collection === 'tasks')?.destroyed.length
 */
export function previewDestroy(collection: AnyCollection, record: { readonly id: Id }): DestroyEffect[]
export function previewDestroy<T extends object, Input>(
  collection: LocalRecord<T, Input>,
  record: { readonly id: Id } | NewRecord<Input>,
): DestroyEffect[]
export function previewDestroy(collection: { destroy(record: object): unknown }, record: object): DestroyEffect[] {
  const effects = new Map<object, DestroyEffect>()
  rehearse(() => {
    const { writes } = page.transaction!
    const start = writes.length
    collection.destroy(record)
    for (const write of writes.slice(start)) {
      const { buffer, key, stored } = write
      if (buffer.staged.get(key) !== write) continue
      const effect = ensure(effects, buffer, () => ({ collection: buffer.collection, destroyed: [], nullified: [] }))
      ;(stored && !stored.state ? effect.nullified : effect.destroyed).push(key)
    }
  })
  return [...effects.values()]
}
