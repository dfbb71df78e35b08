import { page } from '../transaction/page.js'
import { atomically } from '../transaction/transaction.js'
import type { Id } from '../values/objects.js'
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
export function previewDestroy<T extends object, Input>(
  collection: LocalRecord<T, Input>,
  record: { readonly id: Id } | NewRecord<Input>,
): DestroyEffect[] {
  const effects: DestroyEffect[] = []
  const rollback = new Error('Only a preview')
  try {
    atomically(() => {
      const { spaces } = page.work!
      const earlier = new Map([...spaces].map((space) => [space, new Map(space.staged)]))
      collection.destroy(record)
      for (const space of spaces) {
        const before = earlier.get(space)
        const writes = [...space.staged].filter(([key, stored]) => !before?.has(key) || before.get(key) !== stored)
        const keys = (isGone: boolean): string[] =>
          writes.filter(([, stored]) => (!stored || !!stored.state) === isGone).map(([key]) => key)
        if (writes.length) effects.push({ collection: space.collection, destroyed: keys(true), nullified: keys(false) })
      }
      throw rollback
    })
  } catch (error) {
    if (error !== rollback) throw error
  }
  return effects
}
