import { attempt } from '../../errors.js'
import { isQuotaError } from '../storage-error.js'
import type { Visit } from '../store.js'
import type { WebStorage } from '../web/web-storage.js'
import { Backlog } from './backlog.js'
import { Connection } from './connection.js'
import type { Contents, Layout, Recorder } from './contents.js'
import { databaseError } from './database-error.js'
import { Flusher, GATHER_MS } from './flusher.js'
import { Intake } from './intake.js'
import type { LifeCycle } from './life-cycle.js'
import { isNewer, Log } from './log.js'
import { OtherTabs } from './other-tabs.js'
import { resultOf } from './requests.js'

interface Parts<Change> {
  readonly window: Window & typeof globalThis
  readonly storage: WebStorage
  readonly layout: Layout
  readonly life: LifeCycle
  readonly contents: Contents<Change>
}

/** Keeps a storage's changes: each goes to the log at once, and to the database shortly after. */
export class WriteAhead<Change> implements Recorder<Change> {
  readonly #window: Window
  readonly #life: LifeCycle
  readonly #contents: Contents<Change>
  readonly #noteStore: string
  readonly #log: Log
  readonly #backlog: Backlog<Change>
  readonly #connection: Connection
  readonly #flusher: Flusher
  readonly #otherTabs: OtherTabs
  readonly #intake: Intake<Change>
  /** The keys that name no database, and were there before this page asked for one. */
  #nameless: string[] = []
  /** Whether the database may hold something that this page has not read. */
  #isBehind = false
  /** Set from a lost connection until the next one works. The browser may have cleared the site's data. */
  #mayBeGone = false
  #stopFollowingPage: (() => void) | undefined
  #isStopped = false

  constructor({ window, storage, layout, life, contents }: Parts<Change>) {
    this.#window = window
    this.#life = life
    this.#contents = contents
    this.#noteStore = layout.noteStore
    this.#log = new Log(storage, layout.logPrefix)
    this.#backlog = new Backlog(this.#log)
    this.#otherTabs = new OtherTabs(window, storage, layout.signalKey)
    this.#connection = new Connection(layout, life, {
      // They were for a database that is gone.
      created: () => this.#log.remove(this.#nameless),
      lost: () => {
        this.#mayBeGone = true
        this.#flusher.recover(new Error('the connection was lost'))
      },
    })
    this.#flusher = new Flusher({
      isDue: () => !this.#backlog.isEmpty || this.#isBehind || contents.needsUpkeep,
      run: () => this.#storeBacklog(),
      failed: (error) => life.report(databaseError(life.name, error)),
      disconnect: () => {
        // So that it connects again. Only then does it learn whether the database is still there.
        this.#isBehind = true
        this.#connection.disconnect()
      },
    })
    this.#intake = new Intake({
      life,
      log: this.#log,
      backlog: this.#backlog,
      contents,
      storeAfter: (wait) => this.#flusher.schedule(wait),
      readDatabase: () => void this.#refresh(),
    })
  }

  get unlogged(): Set<Change> {
    return this.#backlog.unlogged
  }

  get isFailing(): boolean {
    return this.#flusher.isFailing
  }

  async load(): Promise<void> {
    const log = this.#log
    this.#stopFollowingPage = this.#life.followPage(this.#window, {
      froze: () => {
        this.#connection.disconnect()
        this.#otherTabs.pause()
      },
      resumed: () => void this.#resume(),
    })
    this.#nameless = log.keys().filter((key) => log.databaseIdOf(key) === undefined)
    log.databaseId = await this.#connection.open()
    if (this.#isStopped) return
    this.#contents.start(this, log)
    // We listen, then read the log, and then the database, so that no change can pass between them unseen.
    this.#otherTabs.listen({
      stored: (key, text) => this.#heardKey(key, text),
      signalled: (signal) => this.#heardSignal(signal),
    })
    await this.#intake.holdDuring(async () => {
      const entries = log.entries()
      await this.#flusher.inTurn(() => this.#contents.read(this.#connection))
      this.#intake.takeIn(entries, GATHER_MS)
      if (!this.#isStopped) this.#contents.loaded?.({ isWhole: !entries.some(isNewer) })
    })
    if (this.#isStopped) return
    // What the storage held before it opened. If this fails, it is tried again like any flush.
    if (this.unlogged.size) await this.flush().catch(() => {})
    this.#flusher.schedule(GATHER_MS)
  }

  restoreLog(): void {
    if (!this.#mayBeGone) this.#backlog.restoreIfSwept()
  }

  append(change: Change, replaced: readonly Change[] = []): void {
    if (this.#isStopped) return
    const entry = this.#log.append(this.#contents.encode(change))
    this.#backlog.add(entry, change)
    this.#backlog.noteLength()
    for (const old of replaced) this.#backlog.unlogged.delete(old)
    this.#flusher.schedule(GATHER_MS)
    this.#otherTabs.share(entry.key, entry.text)
  }

  addUnlogged(change: Change): void {
    if (this.#isStopped) return
    this.#backlog.unlogged.add(change)
    this.#flusher.schedule(0)
  }

  flush(): Promise<void> {
    return this.#flusher.flush()
  }

  /** Takes in all that other tabs have written so far, without waiting to hear of it. */
  catchUp(): Promise<void> {
    return this.#flusher.inTurn(async () => {
      try {
        this.#intake.readLog()
        await this.#catchUpBy(() => this.#contents.read(this.#connection))
      } catch (error) {
        this.#flusher.recover(error)
        throw error
      }
    })
  }

  /** Visits all that is stored, whichever tab wrote it. */
  async scan(visit: Visit): Promise<void> {
    await this.catchUp()
    do {
      await this.flush().catch((error: unknown) => {
        // On a full disk the log counts as stored. What is in memory alone may yet be taken back, or lost.
        if (!isQuotaError(error) || this.unlogged.size) throw error
      })
    } while (this.unlogged.size)
    this.#contents.scan(visit)
    const notes = await this.#connection.transact('readonly', (transaction) =>
      resultOf(transaction.objectStore(this.#noteStore).getAll()),
    )
    notes.forEach(visit)
  }

  stop(): void {
    this.#isStopped = true
    this.#intake.stop()
    this.#flusher.stop()
    this.#otherTabs.stop()
    this.#connection.stop()
    this.#stopFollowingPage?.()
  }

  /** Stops, and removes what is logged for a database that is gone. */
  abandon(): void {
    this.stop()
    const { databaseId } = this.#log
    if (databaseId !== undefined) this.#log.removeFor(new Set([databaseId]))
  }

  async erase(): Promise<void> {
    const log = this.#log
    this.stop()
    const ids = new Set([undefined, log.databaseId, ...log.keys().map((key) => log.databaseIdOf(key))])
    log.removeFor(ids)
    const deleted = this.#connection.delete()
    this.#otherTabs.signal('erased')
    await deleted
    // Another tab may have written before it heard. By now the next user may have too, under another id.
    log.removeFor(ids)
  }

  #heardKey(key: string | null, text: string | null): void {
    if (key === null || text === null) {
      // Unless a signal says that it is stored, it is now in memory alone.
      if (key === null || this.#backlog.has(key)) this.#flusher.schedule(GATHER_MS)
    } else if (key.startsWith(this.#log.prefix)) this.#intake.hear({ key, text })
  }

  /** `erased` is only a reason to look: it may be about the last user's database. */
  #heardSignal(signal: string): void {
    const [, ...stored] = signal.split(' ')
    this.#backlog.drop(stored.map((end) => this.#log.prefix + end))
    if (stored.length) void this.#refresh()
    else void this.#intake.holdDuring(() => this.#refresh())
  }

  async #resume(): Promise<void> {
    if (this.#log.databaseId === undefined) return
    this.#otherTabs.resume()
    const entries = attempt(() => this.#log.entries()) ?? []
    await this.#intake.holdDuring(() => this.#refresh(), entries)
  }

  /** Reads the database. A failure is reported, and tried again. */
  #refresh(): Promise<void> {
    this.#isBehind = true
    return this.#flusher.inTurn(async () => {
      try {
        if (this.#isBehind) await this.#catchUpBy(() => this.#contents.read(this.#connection))
      } catch (error) {
        this.#flusher.recover(error)
      }
    })
  }

  async #catchUpBy(transact: () => Promise<void>): Promise<void> {
    const strays = [...this.#intake.strays]
    const wasBehind = this.#isBehind
    this.#isBehind = false
    try {
      await transact()
    } catch (error) {
      this.#isBehind ||= wasBehind
      throw error
    }
    this.#mayBeGone = false
    this.#log.remove(strays)
    for (const key of strays) this.#intake.strays.delete(key)
  }

  async #storeBacklog(): Promise<void> {
    if (this.#contents.needsWholeLog) this.#intake.readLog()
    const unlogged = [...this.unlogged]
    try {
      await this.#store(unlogged)
    } catch (error) {
      if (this.#isStopped) throw error
      // A large change that has no room must not keep the log from emptying.
      if (isQuotaError(error) && unlogged.length && this.#backlog.keys.length) await this.#store([]).catch(() => {})
      if (!this.#isStopped) attempt(() => this.#backlog.restore())
      throw error
    }
  }

  /** Stores the logged changes, and these. */
  async #store(unlogged: readonly Change[]): Promise<void> {
    const { keys, logged } = this.#backlog
    await this.#catchUpBy(() => this.#contents.write(this.#connection, [...unlogged, ...logged]))
    for (const change of unlogged) this.#backlog.unlogged.delete(change)
    this.#backlog.drop(keys)
    const ends = keys.map((key) => key.slice(this.#log.prefix.length))
    if (unlogged.length) this.#otherTabs.signal('changed')
    if (ends.length) this.#otherTabs.signal(`changed ${ends.join(' ')}`)
    this.#log.remove(keys)
  }
}
