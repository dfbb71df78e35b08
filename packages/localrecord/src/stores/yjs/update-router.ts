import type { Doc, Transaction } from 'yjs'
import { QuotaError } from '../../errors.js'
import type { Recorder } from '../indexeddb/contents.js'
import { databaseError, requireRoom, TOO_LARGE } from '../indexeddb/database-error.js'
import type { LifeCycle } from '../indexeddb/life-cycle.js'
import type { Direct } from '../store.js'
import { asClient, clientsOfMove, newClient } from './clients.js'
import { EVERYTHING, type Footprint, TransactionFootprint } from './footprint.js'
import { isFirstWrite } from './layout.js'
import type { LogRoom } from './log-room.js'
import { copiesUnder, overruleOriginals } from './overrule.js'
import { mergeAll } from './updates.js'
import type { PlannedWrite, RecordKey, Through } from './yjs-store.js'

/** A provider's update that is larger goes straight to the database, so as not to crowd the app's writes out of the log. */
const MOST_UNPROMISED_BYTES = 256 * 1024
/** No more fits in localStorage, so it is not worth encoding. */
const MOST_CARRIED_BYTES = 4 * 1024 * 1024

/** More than Yjs adds to a key that it sets or deletes, and to an update. */
const BYTES_A_SET = 48
const BYTES_A_DELETE = 20
const BYTES_AN_UPDATE = 24

const BUILDS_ON_UNSTORED =
  'this record has a large change that is not in IndexedDB yet, and does not fit in the log, so nothing was changed. Await storage.flush() and try again.'

function bytesOf(text: string): number {
  return /[\u0080-\uffff]/.test(text) ? new TextEncoder().encode(text).length : text.length
}

/** At least the length in base 64 of the update that these writes will make. */
function encodedLengthOf(doc: Doc, planned: readonly PlannedWrite[]): number {
  let bytes = BYTES_AN_UPDATE
  for (const write of planned) {
    const { prefix, changes } = write
    for (const mapKey of copiesUnder(doc, write)) bytes += BYTES_A_SET + bytesOf(prefix + mapKey)
    for (const [mapKey, value] of changes) {
      bytes += value === undefined ? BYTES_A_DELETE : BYTES_A_SET + bytesOf(prefix + mapKey) + bytesOf(String(value))
    }
  }
  return Math.ceil((bytes * 4) / 3)
}

const creates = ({ changes }: PlannedWrite): boolean =>
  changes.some(([mapKey, value]) => value !== undefined && isFirstWrite(mapKey))

const sizeOf = (updates: readonly Uint8Array[]): number => updates.reduce((sum, { length }) => sum + length, 0)

/** Sends each update of a document to the log, or past it. Nothing in the log builds on one of ours that went past. */
export class UpdateRouter {
  readonly #doc: Doc
  readonly #recorder: Recorder<Uint8Array>
  readonly #room: LogRoom
  readonly #life: LifeCycle
  /** The Yjs transactions of our commits. One that is `logged` has room in the log. */
  readonly #routes = new WeakMap<Transaction, 'logged' | 'direct'>()
  readonly #footprints = new WeakMap<Uint8Array, Footprint>()
  readonly #directClient: number
  /** Not the document's own, so that a lost write holds back none of the app's other shared types. */
  #loggedClient: number
  /** Spares a loop of writes from encoding several MB for each. */
  #hasJustLackedRoom = false

  constructor(doc: Doc, recorder: Recorder<Uint8Array>, room: LogRoom, life: LifeCycle) {
    this.#doc = doc
    this.#recorder = recorder
    this.#room = room
    this.#life = life
    this.#directClient = newClient(doc)
    this.#loggedClient = newClient(doc)
  }

  prepareDirect(planned: readonly PlannedWrite[], { isCopying }: Direct): Through {
    const clients = isCopying && clientsOfMove(this.#doc, planned)
    return (write, change, transaction) => {
      if (!this.#routes.has(transaction)) this.#routes.set(transaction, 'direct')
      if (!isCopying) overruleOriginals(transaction, write)
      asClient(this.#doc, clients?.get(write.prefix) ?? this.#directClient, change)
    }
  }

  /** Throws unless the writes, and all that they build on, will be in the log. */
  prepareLogged(planned: readonly PlannedWrite[]): Through {
    this.secure(planned)
    requireRoom(this.#life.name, TOO_LARGE, () => {
      this.#recorder.restoreLog()
      this.#room.reserve(encodedLengthOf(this.#doc, planned))
    })
    // For a commit that is refused or changes nothing. Inside another Yjs transaction, the update comes when that ends.
    queueMicrotask(() => this.#room.release())
    if (this.#unlogged().some((footprint) => footprint.has(this.#loggedClient)))
      this.#loggedClient = newClient(this.#doc)
    // One that may have to wait for a provider must not hold back the writes after it.
    const client = this.#unloggedFor(planned).length ? newClient(this.#doc) : this.#loggedClient
    return (write, change, transaction) => {
      this.#routes.set(transaction, 'logged')
      overruleOriginals(transaction, write)
      asClient(this.#doc, client, change)
    }
  }

  /** Takes what these writes' records have in memory alone into the log, or throws. */
  secure(planned: readonly PlannedWrite[]): void {
    const needed = this.#unloggedFor(planned)
    if (!needed.length) return
    // A large sync is on its way to a sound disk. If the page dies first, the next sync brings it again. A write can
    // wait for that, unless a part of it would show meanwhile.
    const staysWhole =
      planned.flatMap(({ changes }) => changes).length <= 1 ||
      planned.every((write) => !creates(write) && needed.some((footprint) => footprint.hasCreated(write)))
    const canWait = staysWhole && !this.#recorder.isFailing && needed.every(({ isRemote }) => isRemote)
    if (canWait) this.#carryIfRoom([])
    else this.#carry([])
  }

  keep(update: Uint8Array, transaction: Transaction): void {
    const route = this.#routes.get(transaction)
    try {
      if (route === 'logged') {
        this.#room.release()
        return this.#recorder.append(update)
      }
      if (!route && this.#logOthers(update, transaction)) return
    } catch (error) {
      if (route) queueMicrotask(() => this.#life.report(databaseError(this.#life.name, error)))
    }
    this.#footprints.set(update, new TransactionFootprint(transaction))
    this.#recorder.addUnlogged(update)
  }

  /** Logs what the app or a provider has done to the document, with all that it may build on. Gives whether it did. */
  #logOthers(update: Uint8Array, transaction: Transaction): boolean {
    if (update.length > MOST_UNPROMISED_BYTES) return false
    const unlogged = this.#unlogged()
    const footprint = unlogged.length ? new TransactionFootprint(transaction) : undefined
    if (unlogged.some((earlier) => footprint?.canBuildOn(earlier))) {
      const isWorthRoom = transaction.local || sizeOf([...this.#recorder.unlogged]) <= MOST_UNPROMISED_BYTES
      return isWorthRoom && this.#carryIfRoom([update])
    }
    this.#recorder.append(update)
    return true
  }

  /** Logs all that is in memory alone, in one entry with these updates, or throws. */
  #carry(updates: readonly Uint8Array[]): void {
    const unlogged = [...this.#recorder.unlogged]
    if (sizeOf(unlogged) > MOST_CARRIED_BYTES) throw new QuotaError(`${this.#life.name}: ${BUILDS_ON_UNSTORED}`)
    requireRoom(this.#life.name, BUILDS_ON_UNSTORED, () =>
      this.#recorder.append(mergeAll([...unlogged, ...updates]), unlogged),
    )
  }

  #carryIfRoom(updates: readonly Uint8Array[]): boolean {
    if (this.#hasJustLackedRoom) return false
    try {
      this.#carry(updates)
      return true
    } catch {
      this.#hasJustLackedRoom = true
      queueMicrotask(() => (this.#hasJustLackedRoom = false))
      return false
    }
  }

  #unlogged(): Footprint[] {
    return Array.from(this.#recorder.unlogged, (update) => this.#footprints.get(update) ?? EVERYTHING)
  }

  /** The footprints of the updates in memory alone that have one of these records. */
  #unloggedFor(records: readonly RecordKey[]): Footprint[] {
    return this.#unlogged().filter((footprint) => records.some((record) => footprint.hasRecord(record)))
  }
}
