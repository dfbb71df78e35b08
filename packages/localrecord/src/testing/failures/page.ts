import { indexedDbStorage } from '../../entries/indexeddb.js'
import { type LargeStorage, largeStorage } from '../../entries/large.js'
import { LocalRecord, QuotaError, StorageUnavailableError, transaction } from '../../index.js'
import { FIELDS, type Ledger, witnessOf, type Write } from './ledger.js'
import type { Process } from './machine.js'

/** A storage to put through failures. */
export interface Subject {
  readonly database: string
  /** Whether a commit that is rejected is taken back. */
  readonly takesBack: boolean
  make(): LargeStorage
}

export const SUBJECTS: Record<string, Subject> = {
  indexedDbStorage: {
    database: 'failures',
    takesBack: false,
    make: () => indexedDbStorage('failures', { onError() {} }),
  },
  largeStorage: {
    database: 'localrecord%large-failures',
    takesBack: true,
    make: () => largeStorage('failures', { onError() {} }),
  },
}

export const isLogKey = (key: string): boolean => key.includes('log-failures:')

/** Enough for compaction, and for a write that a crowded log refuses. */
const LARGE = 'x'.repeat(40_000)

type Row = { a: number; b: number; text: string }

/** The app in one tab. */
export class Page {
  readonly process: Process
  readonly storage: LargeStorage
  readonly rows: LocalRecord<Row>
  /** The writes that each of its log keys holds, or may. */
  readonly logged = new Map<string, Write[]>()
  /** Errors that are none of the library's two for a failing storage. */
  readonly surprises: unknown[] = []
  era = 0
  /** How many of its calls have not settled. */
  waiting = 0
  readonly #ledger: Ledger
  readonly #subject: Subject
  /** Its commits that may be in memory alone, which a later write can take along into the log. */
  readonly #commits: Write[] = []
  #current: Write | undefined

  constructor(process: Process, ledger: Ledger, subject: Subject) {
    this.process = process
    this.storage = subject.make()
    this.rows = new LocalRecord<Row>('rows', { storage: this.storage, allowDuplicates: true })
    this.#subject = subject
    this.#ledger = ledger
    process.onConnect = () => this.storage.status === 'opening' && void (this.era = ledger.era)
    process.onSet = (key) => {
      if (this.#current && isLogKey(key) && !ledger.keys.has(key))
        this.logged.set(key, [...(subject.takesBack ? [] : this.#commits), this.#current])
      ledger.keys.add(key)
    }
  }

  /** `then` runs if it resolves while the page lives. */
  call(act: () => Promise<unknown>, then?: () => void): void {
    this.waiting++
    void this.process
      .run(act)
      .then(
        () => this.process.state !== 'dead' && then?.(),
        (error: unknown) => this.#notice(error),
      )
      .finally(() => this.waiting--)
  }

  write(choices: readonly number[]): void {
    const write = (this.#current = this.#ledger.begin(this.era))
    let outcome: Write['outcome'] = 'returned'
    try {
      this.process.run(() => transaction(() => this.#change(write, choices)))
    } catch (error) {
      this.#notice(error)
      outcome = 'refused'
    }
    this.#current = undefined
    if (this.process.state !== 'dead') write.outcome = outcome
  }

  commit(choices: readonly number[]): void {
    const write = this.#ledger.begin(this.era)
    write.isCommit = true
    this.#commits.push(write)
    this.call(
      () =>
        this.storage
          .commit(() => this.#change(write, choices))
          .catch((error: unknown) => {
            if (this.#subject.takesBack && this.process.state !== 'dead') write.outcome = 'refused'
            throw error
          }),
      () => (write.outcome = 'returned'),
    )
  }

  #change(write: Write, choices: readonly number[]): void {
    const { rows } = this
    rows.create({ a: 0, b: 0, text: '' }).orThrow(witnessOf(write))
    choices.forEach((choice, i) => {
      const taken = new Set(write.effects.map(({ id }) => id))
      const others = rows.where(({ id }) => String(id).startsWith('row') && !taken.has(String(id)))
      const row = others[Math.floor(choice / 6) % others.length]
      const field = FIELDS[choice % 2]!
      if (!row || choice % 6 === 0) {
        const id = `row ${write.number}.${i}`
        rows.create({ a: 0, b: 0, text: choice % 4 ? '' : LARGE }).orThrow(id)
        write.effects.push({ kind: 'create', id })
      } else if (choice % 6 === 1) {
        rows.destroy(row)
        write.effects.push({ kind: 'destroy', id: String(row.id) })
      } else {
        rows.update(row, { [field]: write.number })
        write.effects.push({ kind: 'update', id: String(row.id), field, saw: row[field] })
      }
    })
  }

  #notice(error: unknown): void {
    if (!(error instanceof QuotaError || error instanceof StorageUnavailableError)) this.surprises.push(error)
  }
}
