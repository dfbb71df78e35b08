import { destroyRecords, keysOfRows } from './collection/destroy.js'
import type { LocalRecord } from './collection/local-record.js'
import { openCollection } from './collection/sources.js'
import type { Saved } from './collection/types.js'
import { ArgumentError, messageOf, refuse, StorageUnavailableError } from './errors.js'
import type { PathOfType } from './query/field-types.js'
import { reader } from './query/plan.js'
import type { Row } from './query/table.js'
import { browserWindow } from './stores/web/web-storage.js'
import { automatically } from './transaction/automatic.js'
import { refuseConnected } from './transaction/connected.js'
import { isStorageAvailable } from './transaction/maintenance.js'
import { type AnyRecord, isObject, kindOf } from './values/objects.js'

/** Timers stand still while a machine sleeps, so a long wait looks at the clock this often. It reads no storage. */
const LONGEST_WAIT = 30_000

const WAKING_EVENTS = ['visibilitychange', 'pageshow', 'focus']

/**
 * Destroys each record whose `field`, a Date or milliseconds, has passed: at once, and then on time while the page
 * is open. Null never expires. Returns the function that stops it.
 *
 * @example
 * const stop = expire(tasks, 'due')
 */
export function expire<T extends object, Input>(
  collection: LocalRecord<T, Input>,
  field: NoInfer<PathOfType<Saved<T>, Date | number>>,
): () => void {
  const table = openCollection(collection, 'expire')
  if (typeof field !== 'string') refuse(table.label, "expire takes a collection and a field, such as 'expiresAt'.")
  const requireUnconnected = (): void =>
    refuseConnected(table, 'expire would destroy its records on the server too. Have the server expire them')
  requireUnconnected()
  const read = reader(field)
  const window = browserWindow()
  /** When each record last failed to go, by key. It is reported only the first time. */
  const failures = new Map<string, number>()
  let next = Infinity
  let timer: ReturnType<typeof setTimeout> | undefined
  let isStopped = false
  let hasReportedField = false

  function timeOf(record: AnyRecord | undefined): number {
    const value = record && read(record)
    const time = isObject(value) && kindOf(value) === 'Date' ? value.valueOf() : value
    if (typeof time === 'number') return Number.isNaN(time) ? Infinity : time
    if (time != null && !hasReportedField) {
      hasReportedField = true
      const problem = `${table.label}: "${record!.id}" will never expire, as its ${field} is no Date or number.`
      queueMicrotask(() => table.report(new ArgumentError(problem)))
    }
    return Infinity
  }

  function destroy(keys: readonly string[]): void {
    requireUnconnected()
    automatically(() => {
      for (const key of keys) table.reread(key)
      // Another tab may have destroyed a record first, or given it longer.
      destroyRecords(
        table,
        keys.filter((key) => timeOf(table.rows.get(key)?.record) <= Date.now()),
      )
    })
  }

  /** `reported` has the errors that this sweep has told of. A full storage would else be told for each record. */
  function tryToDestroy(key: string, reported: Set<string>): void {
    try {
      destroy([key])
    } catch (error) {
      // On a server there are only seeds, and nowhere to destroy them.
      const isServer = !window && !isStorageAvailable(table.options.storage) && error instanceof StorageUnavailableError
      const isNews = !failures.has(key) && !reported.has(messageOf(error))
      failures.set(key, isServer ? Infinity : Date.now())
      if (!isNews || isServer) return
      reported.add(messageOf(error))
      table.report(error)
    }
  }

  /** When to try a record next. */
  function turnOf(row: Row | undefined): number {
    const time = timeOf(row?.record)
    const failedAt = row && failures.get(row.key)
    return failedAt !== undefined && time <= failedAt ? failedAt + LONGEST_WAIT : time
  }

  function sweep(): void {
    table.freshen()
    const now = Date.now()
    const due = keysOfRows(table.list().filter(({ record }) => timeOf(record) <= now))
    try {
      if (due.length) destroy(due)
    } catch {
      // One that cannot go must not keep the others.
      const reported = new Set<string>()
      for (const key of due) tryToDestroy(key, reported)
    }
    for (const key of failures.keys()) if (timeOf(table.rows.get(key)?.record) > now) failures.delete(key)
    // Over every record, as a subscriber may have made one due meanwhile.
    next = table.list().reduce((time, row) => Math.min(time, turnOf(row)), Infinity)
    wait()
  }

  function wait(): void {
    clearTimeout(timer)
    if (next === Infinity || isStopped) return
    timer = setTimeout(wake, Math.min(Math.max(next - Date.now(), 0), LONGEST_WAIT))
    ;(timer as { unref?: () => void }).unref?.()
  }

  function wake(): void {
    if (next <= Date.now()) sweep()
    else wait()
  }

  table.freshen()
  const unwatch = table.watch((changes) => {
    const earliest = changes.reduce((time, { after }) => Math.min(time, turnOf(after)), next)
    if (earliest === next) return
    next = earliest
    wait()
  })
  // In the capturing phase, as `visibilitychange` is the document's.
  for (const name of WAKING_EVENTS) window?.addEventListener?.(name, wake, { capture: true })
  sweep()

  return () => {
    isStopped = true
    clearTimeout(timer)
    unwatch()
    for (const name of WAKING_EVENTS) window?.removeEventListener?.(name, wake, { capture: true })
  }
}
