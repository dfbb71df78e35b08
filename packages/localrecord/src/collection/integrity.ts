import { atomically } from '../transaction/transaction.js'
import type { Id } from '../values/objects.js'
import { referenceIssues, uniquenessIssues } from './constraints.js'
import { openSources } from './sources.js'
import type { AnySource } from './types.js'

/** One fault that `checkIntegrity` found. */
export interface IntegrityProblem {
  /** The name of the collection or static table. */
  readonly source: string
  readonly id: Id
  readonly path: (string | number)[]
  readonly code: 'missing_reference' | 'not_unique' | 'damaged'
  readonly message: string
}

/**
 * Lists every dangling reference, broken uniqueness and damaged record. Races, merges and `reset` can leave such.
 *
 * @example
 * checkIntegrity([tasks, projects, PRIORITIES])
 */
export function checkIntegrity(sources: readonly AnySource[]): IntegrityProblem[] {
  // In a transaction a failed read throws, instead of passing for a sound store.
  return atomically(() =>
    openSources(sources, 'checkIntegrity').flatMap(({ name, options, table }) => {
      table.freshen()
      const broken = table
        .list()
        .flatMap(({ record }) =>
          [...referenceIssues(table, options, record), ...uniquenessIssues(table, options, record)].map(
            (issue) => ({ source: name, id: record.id, ...issue }) as IntegrityProblem,
          ),
        )
      const damaged = [...(table.hidden?.values() ?? [])].flatMap(({ key, damage }): IntegrityProblem[] =>
        damage ? [{ source: name, id: key, path: [], code: 'damaged', message: damage.message }] : [],
      )
      return [...broken, ...damaged]
    }),
  )
}
