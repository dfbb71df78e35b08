import { QuotaError } from '../errors.js'
import { browserWindow } from '../stores/web/web-storage.js'
import { databaseStorageOf } from './commits.js'
import { writeMarks } from './first-connection.js'
import type { ChangeNote } from './format.js'
import type { Turns } from './line.js'
import type { Outbox } from './outbox.js'
import { pullPage } from './pulling.js'
import { OtherIdError, Pushes } from './pushing.js'
import { typeOf } from './rules/change.js'
import { removeOldTombstones } from './tombstones.js'

export interface Failure {
  readonly error: unknown
  /** False if only a pull has failed. */
  readonly endsPushing: boolean
}

/**
 * Whether the pushes wait for a pull that has failed. It may be unable to succeed before they have gone, as when it has no
 * room. So a page's first round does not wait, nor does each fifth one in a run of failures.
 */
function isWorthWaitingFor({ error }: Failure, failedRounds: number): boolean {
  return !(error instanceof QuotaError) && failedRounds % 5 !== 0
}

/**
 * Whether a tried request has changes behind it that need the server's row. A record whose destroy has been undone is made
 * again from that. And a repeated create, or a request under a new key, may be refused though it has arrived.
 */
function needsLatestRow(outbox: Outbox): boolean {
  return [...outbox.notes.changes.keys()].some((key) => {
    const [request, ...later] = outbox.notesOf(key) as [ChangeNote, ...ChangeNote[]]
    if (request.state !== 'sent' || !later.length) return false
    const type = typeOf(request)
    const hasNewKey = request.tries > 1 || request.version !== outbox.version
    return hasNewKey || type === 'destroy' || (type === 'create' && later.some(({ after }) => !after))
  })
}

/** Pushes all, then pulls each collection. Gives the first thing that failed. */
export async function runRound(
  outboxes: readonly Outbox[],
  turns: Turns,
  { stopped, failedRounds }: { stopped: AbortSignal; failedRounds: number },
): Promise<Failure | undefined> {
  let failure: Failure | undefined
  const tokens = new Map<Outbox, string | undefined>()

  async function pull(some: readonly Outbox[]): Promise<{ failures: Failure[]; hasReached: boolean }> {
    const failures: Failure[] = []
    let hasReached = false
    for (const outbox of some) {
      const token = tokens.get(outbox)
      if (!outbox.connection.pull || !token) continue
      try {
        while (await turns.withLine(stopped, (line) => pullPage(line, outbox, token)));
        hasReached = true
      } catch (error) {
        failures.push({ error, endsPushing: false })
      }
    }
    return { failures, hasReached }
  }

  try {
    await Promise.all(outboxes.map(async (outbox) => databaseStorageOf(outbox)?.open()))
    const pushes = await turns.take(async () => {
      stopped.throwIfAborted()
      for (const { notes } of outboxes) notes.suspectAll()
      outboxes.forEach(removeOldTombstones)
      await writeMarks(outboxes)
      for (const outbox of outboxes) tokens.set(outbox, outbox.mark?.token)
      return new Pushes(outboxes)
    })
    // A request that has been tried must go, even if it is undone. So offline, the pulls show whether the server is in reach.
    if (browserWindow()?.navigator?.onLine === false) {
      const {
        failures: [first],
        hasReached,
      } = await pull(outboxes)
      if (first && !hasReached) return { ...first, endsPushing: true }
    }
    if (outboxes.some(needsLatestRow)) {
      const { failures } = await pull(outboxes.filter(({ notes }) => notes.changes.size))
      for (const each of failures) if (isWorthWaitingFor(each, failedRounds)) throw each.error
    }
    while (await turns.withLine(stopped, (line) => pushes.sendNext(line)));
  } catch (error) {
    failure = { error, endsPushing: true }
    if (error instanceof OtherIdError) return failure
  }
  const { failures } = await pull(outboxes)
  return failure ?? failures[0]
}
