import type { Conditions, IdFor, LiveQuery, Query } from 'localrecord'
import { useEffect, useRef, useSyncExternalStore } from 'react'
import { refuse } from './refuse.js'

/** A collection, a static table or a query. */
interface Queryable<T, Result> {
  query(): Query<T, Result>
}

/** As `NoInfer<Conditions<T>>`, but gone once `T` is known, so that an error points at the wrong value and is short. */
type ConditionsFor<T> = { known: Conditions<T> }[T extends unknown ? 'known' : never]

function queryOf<T, Result>(source: Queryable<T, Result>, conditions?: Conditions<T>): Query<T, Result> {
  if (typeof (source as Partial<typeof source> | undefined)?.query !== 'function') {
    refuse('a collection, a static table or a query')
  }
  return conditions === undefined ? source.query() : source.query().where(conditions)
}

function useLive<T, Result, Value>(query: Query<T, Result>, pick: (records: readonly Result[]) => Value): Value {
  // Only a cache, and only set on commit, so a render that React throws away leaves no trace.
  const committed = useRef<LiveQuery<Result>>(undefined)
  // oxlint-disable-next-line react/refs
  const live = query.live(committed.current)
  useEffect(() => {
    committed.current = live
  }, [live])
  return useSyncExternalStore(
    live.subscribe,
    () => pick(live.current()),
    () => pick(live.seeded()),
  )
}

const first = <T>(records: readonly T[]): T | null => records[0] ?? null

/**
 * The records of a collection, static table or query, kept current. The array is frozen, and stays the same
 * one until it changes. Arguments may be written inline.
 *
 * @example
 * const open = useRecords(tasks.query().where({ done: false }).order('due'))
 */
export function useRecords<T, Result>(source: Queryable<T, Result>, conditions?: ConditionsFor<T>): readonly Result[] {
  return useLive(queryOf(source, conditions), (records) => records)
}

/**
 * The record with this id, or null. Changes to other records cost it nothing.
 *
 * @example
 * const ferns = useRecord(tasks, 'ferns')
 */
export function useRecord<T>(
  source: Queryable<T, T> & { find(id: never): unknown },
  id: NoInfer<IdFor<T>> | null | undefined,
): T | null {
  return useLive(queryOf(source, { id } as Conditions<T>), first)
}

/**
 * The first record that matches, or null.
 *
 * @example
 * const urgent = useFindBy(tasks, { priority: 'high', done: false })
 */
export function useFindBy<T, Result>(source: Queryable<T, Result>, conditions: ConditionsFor<T>): Result | null {
  return useLive(queryOf(source).where(conditions), first)
}

/**
 * How many records there are, or how many match. It renders again only when the number changes.
 *
 * @example
 * const left = useCount(tasks, { done: false })
 */
export function useCount<T, Result>(source: Queryable<T, Result>, conditions?: ConditionsFor<T>): number {
  return useLive(queryOf(source, conditions), (records) => records.length)
}

const subscribeToNothing = (): (() => void) => () => {}

/**
 * False on a server and during hydration, when the other hooks give the seeds. True once they give stored data.
 *
 * @example
 * const label = useHydrated() ? 'Your tasks' : 'Loading'
 */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    subscribeToNothing,
    () => true,
    () => false,
  )
}
