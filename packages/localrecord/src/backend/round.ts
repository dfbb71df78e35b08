import { browserWindow } from '../stores/web/web-storage.js'
import { recoverFromDestroys } from './bare-destroys.js'
import { databaseStorageOf } from './commits.js'
import { askForRowsOfLateChanges } from './discard-notes.js'
import { writeMarks } from './first-connection.js'
import type { Turns } from './line.js'
import { allChanges, type Outbox } from './outbox.js'
import { needsLatestRows } from './outlook.js'
import { pullPage } from './pulling.js'
import { OtherIdError, Pushes } from './pushing.js'
import { removeOldNotes } from './tombstones.js'

export interface Failure {
  readonly error: unknown
  /** False if only a pull has failed. */
  readonly endsPushing: boolean
}

/** Pushes all, then pulls each collection. Gives the failure of a push, or else of the first pull to fail. */
export async function runRound(
  outboxes: readonly Outbox[],
  turns: Turns,
  stopped: AbortSignal,
): Promise<Failure | undefined> {
  let failure: Failure | undefined
  const tokens = new Map<Outbox, string | undefined>()

  /** Gives whether any pull has succeeded. */
  async function pull(some: readonly Outbox[]): Promise<boolean> {
    let hasReached = false
    for (const outbox of some) {
      const token = tokens.get(outbox)
      if (!outbox.connection.pull || !token) continue
      try {
        while (await turns.withLine(stopped, (line) => pullPage(line, outbox, token)));
        outbox.cursor.failure = undefined
        hasReached = true
      } catch (error) {
        outbox.cursor.failure = { error }
        failure ??= { error, endsPushing: false }
      }
    }
    return hasReached
  }

  try {
    await Promise.all(outboxes.map(async (outbox) => databaseStorageOf(outbox)?.open()))
    const pushes = await turns.take(async () => {
      stopped.throwIfAborted()
      for (const { notes } of outboxes) notes.suspectAll()
      outboxes.forEach(askForRowsOfLateChanges)
      outboxes.forEach(removeOldNotes)
      outboxes.forEach(recoverFromDestroys)
      await writeMarks(outboxes)
      for (const outbox of outboxes) tokens.set(outbox, outbox.mark?.token)
      return new Pushes(outboxes)
    })
    // A request that has been tried must go, even if it is undone. So offline, the pulls show whether the server is in reach.
    if (browserWindow()?.navigator?.onLine === false) {
      const hasReached = await pull(outboxes)
      if (failure && !hasReached) return { ...failure, endsPushing: true }
    } else if (allChanges(outboxes).some(needsLatestRows))
      await pull(outboxes.filter(({ notes }) => notes.changes.size))
    while (await turns.withLine(stopped, (line) => pushes.sendNext(line)));
  } catch (error) {
    failure = { error, endsPushing: true }
    if (error instanceof OtherIdError) return failure
  }
  await pull(outboxes)
  return failure
}
