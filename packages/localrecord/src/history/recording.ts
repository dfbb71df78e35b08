import type { StoredTable } from '../collection/stored-table.js'
import type { Stored } from '../stores/store.js'
import type { StagedWrite } from '../transaction/page.js'
import type { WriteBuffer } from '../transaction/write-buffer.js'
import { ensure, pick } from '../values/objects.js'
import { type Delta, deltaOf } from './delta.js'
import { countedBetween, type Trace, type Traces } from './traces.js'

/** The collection that made a write, or else the instance that the history was given, or any. Undefined for our own notes. */
export function tableOf({ writer, buffer }: StagedWrite, listed: readonly StoredTable[]): StoredTable | undefined {
  if (writer) return writer as StoredTable
  const instances = (buffer as WriteBuffer).caches() as StoredTable[]
  return instances.find((table) => listed.includes(table)) ?? instances.at(-1)
}

/** Marks what a write changed as someone else's. */
function disown(trace: Trace, { previous, stored }: StagedWrite, tick: number): void {
  const delta = deltaOf(trace, tick, previous, stored)
  if (delta?.kind === 'whole') trace.markReplaced(tick)
  else if (trace.goesByCounts) trace.markChanged(countedBetween(previous, stored), tick)
  else if (delta) trace.markChanged(Object.keys(delta.after), tick)
}

/** The deltas of a commit's own writes. Those that are not `isOwn` count as someone else's. */
export function deltasOf(
  writes: readonly StagedWrite[],
  traces: Traces,
  isOwn: (write: StagedWrite) => boolean,
): Delta[] {
  const deltas: Delta[] = []
  /** Each key's run of own writes so far. */
  const runs = new Map<Trace, { before: Stored | undefined; after: Stored | undefined }>()

  function endRun(trace: Trace): void {
    const run = runs.get(trace)
    const delta = run && deltaOf(trace, traces.nextTick(), run.before, run.after)
    if (delta) deltas.push(delta)
    runs.delete(trace)
  }

  for (const write of writes) {
    const { buffer, key, previous, stored } = write
    const table = isOwn(write) ? tableOf(write, traces.listed) : undefined
    const trace = table ? traces.open(table, key) : traces.find(buffer, key)
    if (!trace) continue
    trace.observe(previous, traces.nextTick())
    trace.wrote(stored)
    if (table) runs.set(trace, { before: runs.has(trace) ? runs.get(trace)!.before : previous, after: stored })
    else {
      endRun(trace)
      disown(trace, write, traces.nextTick())
    }
  }
  for (const trace of runs.keys()) endRun(trace)
  return deltas
}

/** Gives the function that takes out of a delta all that these writes have changed. It gives undefined if nothing is left. */
export function apartFrom(writes: readonly StagedWrite[], traces: Traces): (delta: Delta) => Delta | undefined {
  const changes = new Map<Trace, Delta[]>()
  for (const { buffer, key, previous, stored } of writes) {
    const trace = traces.find(buffer, key)
    const change = trace && deltaOf(trace, 0, previous, stored)
    if (change) ensure(changes, trace, () => []).push(change)
  }
  return (delta) => {
    const ofRecord = changes.get(delta.trace)
    if (!ofRecord) return delta
    if (delta.kind === 'whole') return undefined
    const isApart = (field: string): boolean =>
      ofRecord.every((change) => change.kind === 'fields' && !Object.hasOwn(change.after, field))
    const after = pick(delta.after, isApart)
    return Object.keys(after).length ? { ...delta, before: pick(delta.before, isApart), after } : undefined
  }
}
