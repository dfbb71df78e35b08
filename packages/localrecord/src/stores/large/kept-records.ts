import { nanoid } from 'nanoid'
import { DamagedRecordError } from '../../errors.js'
import type { Connection } from '../indexeddb/connection.js'
import type { Contents, Recorder } from '../indexeddb/contents.js'
import { requireRoom, TOO_LARGE } from '../indexeddb/database-error.js'
import type { LifeCycle } from '../indexeddb/life-cycle.js'
import type { LogEntry } from '../indexeddb/log.js'
import type { Direct, KeptStore, StoreListener, Visit, Write } from '../store.js'
import { type Change, decodeChange, encodeChange } from './change.js'
import { Commit } from './commit.js'
import { type BaseOf, type Clear, type Operation, operationOf, split, type Texts } from './operations.js'
import { markOf } from './progress.js'
import { RowDatabase } from './row-database.js'
import { View } from './view.js'

/** Subscribers hear once of what other tabs write within this time. */
const BURST_MS = 16

const isChange = ({ stored, replaced }: Write): boolean => stored?.text !== replaced?.text

function resultsOf(writes: readonly Write[]): Texts {
  return new Map(writes.map(({ prefix, key, stored }) => [prefix + key, stored?.text ?? null]))
}

/** Records as the contents of a database and its log. IndexedDB's order of transactions is the only order. */
export class KeptRecords implements Contents<Change> {
  readonly needsWholeLog = true
  readonly encode = encodeChange
  readonly decode = decodeChange
  readonly #life: LifeCycle
  readonly #baseOf: BaseOf
  readonly #database: RowDatabase = new RowDatabase({
    shownAt: (address) => this.#view.textOf(address),
    advanced: (before) => this.#showStored(before),
    damaged: (problem) => this.#life.report(new DamagedRecordError(`${this.#life.name}: ${problem}`)),
  })
  readonly #view = new View(this.#database.rows)
  readonly #page = nanoid(8)
  #recorder!: Recorder<Change>
  #listener!: StoreListener
  #isInBurst = false
  /** The highest stamp in the database, and that of this page's last entry. */
  #storedStamp = 0
  #loggedStamp = 0
  /** Those that wait, oldest first. */
  #commits: Commit[] = []
  /** The stamp of the last reset that this page knows of, by prefix. */
  readonly #clears = new Map<string, number>()

  constructor(life: LifeCycle, baseOf: BaseOf) {
    this.#life = life
    this.#baseOf = baseOf
  }

  get needsUpkeep(): boolean {
    return this.#database.needsUpkeep
  }

  openStore(listener: StoreListener): KeptStore {
    const view = this.#view
    this.#listener = listener
    return {
      prefixes: () => view.prefixes(),
      read: (prefix, key) => view.read(prefix, key),
      each: (prefix, visit) => view.each(prefix, visit),
      commit: (writes, direct, resets) =>
        direct ? this.#sendPastLog(writes, resets, direct) : this.#log(writes, resets),
    }
  }

  start(recorder: Recorder<Change>): void {
    this.#recorder = recorder
  }

  takeIn(changes: readonly Change[]): Change[] {
    const due = changes.filter((change) => this.#isDue(change))
    const addresses = this.#view.add(due)
    for (const { resets, stamp } of due) for (const start of resets) this.#hearReset(start, stamp)
    this.#tell(addresses)
    return []
  }

  setAside({ key, text }: LogEntry): void {
    this.#database.setAside(key, { value: text })
  }

  read(connection: Connection): Promise<void> {
    return this.#database.read(connection)
  }

  write(connection: Connection, changes: readonly Change[]): Promise<void> {
    const due = (): Change[] => changes.filter((change) => this.#isDue(change))
    // A full disk is no obstacle to reading.
    return due().length || this.needsUpkeep ? this.#database.write(connection, due) : this.read(connection)
  }

  scan(visit: Visit): void {
    this.#database.scanDamage(visit)
    for (const address of this.#view.addresses()) {
      const text = this.#view.textOf(address)
      if (text !== null) [address, text].forEach(visit)
    }
  }

  async settle(direct: Direct, flushed: Promise<void>): Promise<void> {
    // One that wrote nothing may have found its work done by one that still waits.
    const commit = this.#commits.find((each) => each.direct === direct) ?? this.#commits.at(-1)
    try {
      await flushed
    } catch (error) {
      if (this.#life.stage === 'erased') throw error
      if (commit && !commit.outcome) this.#takeBack(error)
    }
    if (commit?.outcome === 'rejected') throw commit.error
    if (commit?.outcome === 'overtaken') direct.isOvertaken = true
  }

  #nextPlace(): Pick<Change, 'page' | 'stamp'> {
    return { page: this.#page, stamp: Math.max(Date.now(), this.#view.lastStamp + 1, this.#storedStamp + 1) }
  }

  #sendPastLog(all: readonly Write[], resets: readonly string[], direct: Direct): void {
    const writes = all.filter(isChange)
    if (!writes.length && !resets.length) return
    const operations = writes.map((write) => operationOf(write, this.#baseOf))
    const { moves } = this.#database.progress
    const commit = new Commit(this.#nextPlace(), {
      operations,
      // A reset has not seen the records of these rows.
      clears: resets.flatMap((start) => this.#database.unread.map((id): Clear => ['clear', start, id])),
      writes,
      resets,
      direct,
      moves,
    })
    this.#commits.push(commit)
    this.#recorder.addUnlogged(commit)
    this.#show(commit, resultsOf(writes))
  }

  #log(writes: readonly Write[], resets: readonly string[]): void {
    const commits = this.#commits
    // A logout has not seen the records of an unread row, nor those that would come back if a waiting commit were rejected.
    const cleared = resets.filter(
      (start) => this.#database.unread.length || commits.some((commit) => commit.touches(start)),
    )
    const isCleared = (address: string): boolean => cleared.some((start) => address.startsWith(start))
    const results = resultsOf(writes)
    const shown = cleared.length ? this.#view.addresses().filter(isCleared) : []
    const left = new Map([...shown.map((address) => [address, this.#view.textOf(address)] as const), ...results])
    const given = [
      ...[...left].flatMap(([address, text]): Operation[] =>
        text && isCleared(address) ? [['put', address, text]] : [],
      ),
      ...writes
        .filter((write) => isChange(write) && !isCleared(write.prefix))
        .map((write) => operationOf(write, this.#baseOf)),
    ]
    if (!given.length && !resets.length) return
    const operations = commits.reduceRight((all, commit) => all.flatMap((later) => commit.standingAlone(later)), given)
    const change: Change = {
      ...this.#nextPlace(),
      previous: this.#loggedStamp,
      operations: [...cleared.map((start): Clear => ['clear', start]), ...operations],
      resets,
    }
    requireRoom(this.#life.name, TOO_LARGE, () => {
      this.#recorder.restoreLog()
      this.#recorder.append(change)
    })
    this.#loggedStamp = change.stamp
    for (const commit of commits) for (const operation of change.operations) commit.follow(operation)
    this.#show(change, results)
  }

  #show(change: Change, results: Texts): void {
    this.#view.addOwn(change, results)
    for (const start of change.resets) this.#clears.set(start, change.stamp)
  }

  #hearReset(prefix: string, stamp: number): void {
    if (stamp <= (this.#clears.get(prefix) ?? 0)) return
    this.#clears.set(prefix, stamp)
    if (this.#life.hasOpened) this.#listener.reset(prefix)
  }

  /** Whether the rows still lack it, and are to have it. */
  #isDue(change: Change): boolean {
    return change instanceof Commit ? !change.outcome : change.stamp > markOf(this.#database.progress, change.page)
  }

  #showStored(before: Texts | undefined): void {
    const { marks, clears, moves } = this.#database.progress
    this.#storedStamp = Math.max(this.#storedStamp, ...Object.values(marks), ...Object.values(clears))
    // Stored now, its copies would undo what the user has done to the other move's.
    for (const commit of this.#commits)
      if (commit.direct.isCopying && commit.moves !== moves) commit.outcome ??= 'overtaken'
    const addresses = this.#dropSettled(before)
    for (const [prefix, stamp] of Object.entries(clears)) this.#hearReset(prefix, stamp)
    this.#tell(addresses)
  }

  /** All that wait, as each may build on those before it. */
  #takeBack(error: unknown): void {
    const commits = [...this.#commits].reverse()
    for (const commit of commits) [commit.outcome, commit.error] = ['rejected', error]
    this.#announce(this.#dropSettled())
    for (const { direct } of commits) for (const act of direct.ifTakenBack) act()
    this.#listener.settled()
  }

  #dropSettled(before?: Texts): string[] {
    for (const commit of this.#commits) if (commit.outcome) this.#recorder.unlogged.delete(commit)
    this.#commits = this.#commits.filter(({ outcome }) => !outcome)
    return this.#view.rebuild((change) => this.#isDue(change), before)
  }

  #announce(addresses: readonly string[]): void {
    for (const address of addresses) this.#listener.changed(...split(address))
  }

  /** Until it has opened, no collection has read anything. */
  #tell(addresses: readonly string[]): void {
    if (!this.#life.hasOpened) return
    this.#announce(addresses)
    if (this.#isInBurst) return
    this.#isInBurst = true
    setTimeout(() => {
      this.#isInBurst = false
      this.#listener.settled()
    }, BURST_MS)
  }
}
