import { browserWindow } from '../stores/web/web-storage.js'
import { databaseStorageOf } from './commits.js'
import { writeMarks } from './first-connection.js'
import type { Turns } from './line.js'
import type { Outbox } from './outbox.js'
import { pullPage } from './pulling.js'
import { OtherIdError, Pushes } from './pushing.js'

export interface Failure {
  readonly error: unknown
  /** False if only a pull has failed. */
  readonly endsPushing: boolean
}

/** Pushes all, then pulls each collection. Gives the first thing that failed. */
export async function runRound(
  outboxes: readonly Outbox[],
  turns: Turns,
  stopped: AbortSignal,
): Promise<Failure | undefined> {
  let failure: Failure | undefined
  let tokens: (string | undefined)[] = []
  const pull = (i: number): Promise<boolean> =>
    turns.withLine(stopped, (line) => pullPage(line, outboxes[i]!, tokens[i]))
  try {
    await Promise.all(outboxes.map(async (outbox) => databaseStorageOf(outbox)?.open()))
    const pushes = await turns.take(async () => {
      stopped.throwIfAborted()
      for (const { notes } of outboxes) notes.suspectAll()
      await writeMarks(outboxes)
      tokens = outboxes.map(({ mark }) => mark?.token)
      return new Pushes(outboxes)
    })
    // A request that has been tried must go, even if it is undone. So offline, a pull shows whether the server is in reach.
    const probed = outboxes.findIndex(({ connection }) => connection.pull)
    if (probed >= 0 && browserWindow()?.navigator?.onLine === false) await pull(probed)
    while (await turns.withLine(stopped, (line) => pushes.sendNext(line)));
  } catch (error) {
    failure = { error, endsPushing: true }
    if (error instanceof OtherIdError) return failure
  }
  for (const [i, outbox] of outboxes.entries()) {
    try {
      if (outbox.connection.pull && tokens[i]) while (await pull(i));
    } catch (error) {
      failure ??= { error, endsPushing: false }
    }
  }
  return failure
}
