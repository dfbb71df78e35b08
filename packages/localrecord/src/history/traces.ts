// Values alone cannot show that someone else changed a field and then changed it back.
import type { StoredTable } from '../collection/stored-table.js'
import { LIFE } from '../stores/format.js'
import type { Entry, Stored } from '../stores/store.js'
import { fieldCountedAs, isConnected } from '../transaction/connected.js'
import type { StagedWrite } from '../transaction/page.js'
import { encodeKey } from '../values/encoding.js'
import { changedKeys } from '../values/equal.js'
import { ensure, pick } from '../values/objects.js'

function editsIn(stored: Stored | undefined): Entry['edits'] {
  return (stored as Partial<Entry> | undefined)?.edits ?? {}
}

export function countedBetween(before: Stored | undefined, after: Stored | undefined): string[] {
  return changedKeys(editsIn(before), editsIn(after))
}

function kindOf(stored: Stored | undefined): string | undefined {
  return stored && (stored.state ?? 'record')
}

/** When others last changed each field of a record that the history has touched. */
export class Trace {
  readonly table: StoredTable
  readonly key: string
  readonly #changedAt = new Map<string, number>()
  #replacedAt = 0
  /** The edit counts that the history's own last write left. */
  #edits: Entry['edits'] | undefined
  #held: string | undefined

  constructor(table: StoredTable, key: string) {
    this.table = table
    this.key = key
  }

  /** A backend's answer is part of the change that it answers. It alters values and no count, so only counts show others' work. */
  get goesByCounts(): boolean {
    return isConnected(this.table.buffer)
  }

  /** With no field, whether any was. */
  isChangedSince(tick: number, field?: string): boolean {
    const ticks = field === undefined ? [...this.#changedAt.values()] : [this.#changedAt.get(field) ?? 0]
    return ticks.some((at) => at > tick)
  }

  /** Whether someone else has created or destroyed a record under this key. */
  isReplacedSince(tick: number): boolean {
    return this.#replacedAt > tick
  }

  /** Gives the function that forgets the marks that are made from now until a tick. */
  checkpoint(): (lastTick: number) => void {
    const [changedAt, replacedAt] = [new Map(this.#changedAt), this.#replacedAt]
    return (lastTick) => {
      for (const [field, at] of this.#changedAt)
        if (at <= lastTick) this.#changedAt.set(field, changedAt.get(field) ?? 0)
      if (this.#replacedAt <= lastTick) this.#replacedAt = replacedAt
    }
  }

  /** The key holds `now`, as a write has been taken back. Others' edits of its other fields are still to be found. */
  tookBack({ previous, stored }: StagedWrite, now: Stored | undefined): void {
    const counts = editsIn(now)
    const written = countedBetween(previous, stored)
    this.#edits = {
      ...pick(this.#edits ?? {}, (field) => !written.includes(field)),
      ...pick(counts, (field) => written.includes(field)),
    }
    this.#held = kindOf(now)
  }

  markReplaced(tick: number): void {
    this.#replacedAt = tick
  }

  markChanged(fields: readonly string[], tick: number): void {
    for (const field of fields) if (field !== LIFE) this.#changedAt.set(fieldCountedAs(field), tick)
  }

  /** Takes in what is stored now. A count that the history did not leave is another tab's. Yjs keeps no counts. */
  observe(stored: Stored | undefined, tick: number): void {
    if (this.#edits && !this.table.buffer.store.replicated)
      this.markChanged(changedKeys(this.#edits, editsIn(stored)), tick)
    // As after `clear()`, which leaves no counts to go by.
    if (this.#held && this.#held !== kindOf(stored)) this.markReplaced(tick)
    this.wrote(stored)
  }

  wrote(stored: Stored | undefined): void {
    this.#edits = editsIn(stored)
    this.#held = kindOf(stored)
  }
}

/** The traces of one history, and the clock that orders its steps and others' changes. */
export class Traces {
  readonly #byBuffer = new Map<object, Map<string, Trace>>()
  readonly #stops: (() => void)[] = []
  #tick = 0
  #size = 0
  /** The collections that the history was given. */
  readonly listed: readonly StoredTable[]

  constructor(listed: readonly StoredTable[]) {
    this.listed = listed
  }

  get size(): number {
    return this.#size
  }

  nextTick(): number {
    return ++this.#tick
  }

  find(buffer: object, key: string): Trace | undefined {
    return this.#byBuffer.get(buffer)?.get(key)
  }

  open(table: StoredTable, key: string): Trace {
    const traces = ensure(this.#byBuffer, table.buffer, () => {
      if (table.buffer.store.replicated) this.#followOtherDevices(table)
      return new Map()
    })
    return ensure(traces, key, () => {
      this.#size++
      return new Trace(table, key)
    })
  }

  /** Runs `takeIn`, and gives the function that forgets which of these writes it has marked as someone else's. */
  reversibly(writes: readonly StagedWrite[], takeIn: () => void): () => void {
    const checkpoints = new Map<Trace, (lastTick: number) => void>()
    for (const { buffer, key, previous } of writes) {
      const trace = this.find(buffer, key)
      if (!trace || checkpoints.has(trace)) continue
      // What others did before the commit stays theirs.
      trace.observe(previous, this.nextTick())
      checkpoints.set(trace, trace.checkpoint())
    }
    takeIn()
    const lastTick = this.#tick
    return () => checkpoints.forEach((restore) => restore(lastTick))
  }

  tookBack(writes: readonly StagedWrite[]): void {
    for (const write of writes) {
      const trace = this.find(write.buffer, write.key)
      trace?.tookBack(write, trace.table.buffer.read(write.key))
    }
  }

  keepOnly(needed: ReadonlySet<Trace>): void {
    for (const traces of this.#byBuffer.values()) {
      for (const [key, trace] of traces) if (!needed.has(trace)) traces.delete(key)
    }
    this.#size = needed.size
  }

  clear(): void {
    for (const stop of this.#stops.splice(0)) stop()
    this.#byBuffer.clear()
    this.#size = 0
  }

  #followOtherDevices(table: StoredTable): void {
    const stop = table.watch((changes) => {
      for (const { key, before, after, origin } of changes) {
        if (origin !== 'remote' || !before || !after) continue
        const fields = changedKeys(before.record, after.record).map(encodeKey)
        this.find(table.buffer, key)?.markChanged(fields, this.nextTick())
      }
    })
    this.#stops.push(stop)
  }
}
