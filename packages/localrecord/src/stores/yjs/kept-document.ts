import { type Doc, encodeStateAsUpdate, type Transaction } from 'yjs'
import { attempt, DamagedRecordError } from '../../errors.js'
import { fromBase64, toBase64 } from '../../values/base64.js'
import type { Connection } from '../indexeddb/connection.js'
import type { Contents, Recorder } from '../indexeddb/contents.js'
import type { LifeCycle } from '../indexeddb/life-cycle.js'
import { isNewer, type Log, type LogEntry } from '../indexeddb/log.js'
import type { Direct, Visit } from '../store.js'
import { LogRoom } from './log-room.js'
import { salvage } from './salvage.js'
import { scanDocument } from './scan-document.js'
import { UpdateRouter } from './update-router.js'
import { UpdateRows } from './update-rows.js'
import { applyAll, askForUpdates, mergeAll } from './updates.js'
import type { Keeper, PlannedWrite, Through } from './yjs-store.js'

/** A Yjs document as the contents of a database and its log. Its changes are Yjs updates. */
export class KeptDocument implements Contents<Uint8Array>, Keeper {
  readonly #doc: Doc
  readonly #life: LifeCycle
  #rows!: UpdateRows
  #log!: Log
  #recorder: Recorder<Uint8Array> | undefined
  #router: UpdateRouter | undefined
  #hasReportedDamage = false

  constructor(doc: Doc, life: LifeCycle) {
    this.#doc = doc
    this.#life = life
  }

  get needsUpkeep(): boolean {
    return this.#rows.isDueForCompaction
  }

  encode(update: Uint8Array): string {
    return toBase64(update)
  }

  decode(payload: string): Uint8Array | undefined {
    return attempt(() => fromBase64(payload))
  }

  start(recorder: Recorder<Uint8Array>, log: Log): void {
    const doc = this.#doc
    this.#recorder = recorder
    this.#log = log
    askForUpdates(doc, this)
    this.#rows = new UpdateRows(doc, this, (message) => this.#reportDamage(message))
    this.#router = new UpdateRouter(doc, recorder, new LogRoom(log), this.#life)
    if (doc.store.clients.size) recorder.addUnlogged(encodeStateAsUpdate(doc))
  }

  loaded({ isWhole }: { isWhole: boolean }): void {
    if (!isWhole || !salvage(this.#doc) || this.#hasReportedDamage) return
    this.#reportDamage('a write is missing. Those after it were kept, and a server that has it brings it back.')
  }

  takeIn(updates: readonly Uint8Array[]): Uint8Array[] {
    return applyAll(this.#doc, updates, this)
  }

  setAside({ key, text }: LogEntry): void {
    this.#rows.setAside(key, text, `the log entry ${key} is damaged`)
  }

  read(connection: Connection): Promise<void> {
    return this.#rows.read(connection)
  }

  write(connection: Connection, updates: readonly Uint8Array[]): Promise<void> {
    return this.#rows.write(connection, updates.length ? mergeAll([...updates]) : undefined)
  }

  scan(visit: Visit): void {
    this.#rows.scanDamage(visit)
    scanDocument(this.#doc, visit)
    // The document lacks these, and their base 64 hides what they hold.
    for (const { text } of this.#log.entries().filter(isNewer)) visit(this.decode(text.split(' ').at(-1)!))
  }

  /** The log is good enough, and a later write may have taken the commit there. */
  async settle(direct: Direct, flushed: Promise<void>): Promise<void> {
    try {
      await flushed
    } catch (error) {
      // After a logout, nothing is to come back.
      if (this.#life.stage === 'erased') throw error
      if (!this.#recorder?.unlogged.size) return
      for (const act of direct.ifKeptInMemory) act()
      throw error
    }
  }

  prepare(planned: readonly PlannedWrite[], direct: Direct | undefined): Through {
    return direct ? this.#router!.prepareDirect(planned, direct) : this.#router!.prepareLogged(planned)
  }

  secure(planned: readonly PlannedWrite[]): void {
    this.#router!.secure(planned)
  }

  keep(update: Uint8Array, transaction: Transaction): void {
    if (transaction.origin !== this) this.#router?.keep(update, transaction)
  }

  #reportDamage(message: string): void {
    this.#hasReportedDamage = true
    this.#life.report(new DamagedRecordError(`${this.#life.name}: ${message}`))
  }
}
