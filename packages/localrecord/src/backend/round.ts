import { browserWindow } from '../stores/web/web-storage.js'
import { databaseStorageOf } from './commits.js'
import { writeMarks } from './first-connection.js'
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
 * Whether a create or a destroy is to go though it has been undone. What follows it depends on the server's row: a record
 * is made again from the latest, and a create that is refused may have arrived before.
 */
function hasUndoneRequest(outbox: Outbox): boolean {
  return [...outbox.notes.changes.keys()].some((key) => {
    const [first, ...later] = outbox.notesOf(key)
    return first!.state === 'sent' && typeOf(first!) !== 'update' && later.some(({ after }) => !after !== !first!.after)
  })
}

/** Pushes all, then pulls each collection. Gives the first thing that failed. */
export async function runRound(
  outboxes: readonly Outbox[],
  turns: Turns,
  stopped: AbortSignal,
): Promise<Failure | undefined> {
  let failure: Failure | undefined
  let tokens: (string | undefined)[] = []

  async function pullAll(): Promise<{ failures: Failure[]; hasReached: boolean }> {
    const failures: Failure[] = []
    let hasReached = false
    for (const [i, outbox] of outboxes.entries()) {
      if (!outbox.connection.pull || !tokens[i]) continue
      try {
        while (await turns.withLine(stopped, (line) => pullPage(line, outbox, tokens[i])));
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
      tokens = outboxes.map(({ mark }) => mark?.token)
      return new Pushes(outboxes)
    })
    // A request that has been tried must go, even if it is undone. So offline, the pulls show whether the server is in reach.
    if (browserWindow()?.navigator?.onLine === false) {
      const {
        failures: [first],
        hasReached,
      } = await pullAll()
      if (first && !hasReached) return { ...first, endsPushing: true }
    } else if (outboxes.some(hasUndoneRequest)) await pullAll()
    while (await turns.withLine(stopped, (line) => pushes.sendNext(line)));
  } catch (error) {
    failure = { error, endsPushing: true }
    if (error instanceof OtherIdError) return failure
  }
  const { failures } = await pullAll()
  return failure ?? failures[0]
}
