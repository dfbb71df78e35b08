import { StorageUnavailableError } from '../errors.js'
import { page as thisPage } from '../transaction/page.js'
import { equal } from '../values/equal.js'
import { type Page, pageOf } from './answers.js'
import { commitAnySize, commitInSteps } from './commits.js'
import type { Position } from './format.js'
import { nextStamp, type Outbox } from './outbox.js'
import { receivePulled } from './receiving.js'
import type { Line } from './line.js'

/** This page's cursor would pass rows that it must not write. */
function requireNothingNewer({ table, notes }: Outbox): void {
  const reasons = [
    ...[...table.hidden.values(), ...notes.hidden.values()].map(({ damage }) => damage?.reason),
    ...[...notes.changes.values()].flatMap((changes) =>
      [...changes].map(({ state, reason }) => state === 'unusable' && reason),
    ),
  ]
  if (reasons.includes('newer'))
    throw new StorageUnavailableError(`${table.label}: a newer version of the app has written to it. Reload the page.`)
}

/** From now on the pulls keep a row beside each of these changes. */
function takeNoteOfChanges(outbox: Outbox): void {
  const changes = [...outbox.notes.changes.values()].flatMap((all) => [...all].filter(({ seen }) => seen))
  commitInSteps(changes.map((change) => () => outbox.writeChange({ ...change, seen: undefined })))
}

function receive(outbox: Outbox, { rows, destroyed, isAll, cursor, more }: Page, position: Position): void {
  const { table, notes } = outbox
  const { writes } = thisPage.transaction!
  const [at] = position
  for (const row of rows) receivePulled(outbox, row.id, row, position)
  const gone = [...destroyed]
  if (isAll || (!at && outbox.mark!.isCache)) {
    const kept = new Set(rows.map(({ id }) => String(id)))
    for (const key of new Set([...table.rows.keys(), ...notes.changes.keys()])) if (!kept.has(key)) gone.push(key)
  }
  for (const id of gone) receivePulled(outbox, id, null, position)
  outbox.writeProgress({
    position: [writes.length || !at ? nextStamp([outbox]) : at, cursor],
    ...(!more && { pulledAt: Date.now() }),
  })
}

/** Pulls one page, unless the collection has been reset since it had the mark with `token`. Gives whether to go on. */
export async function pullPage(line: Line, outbox: Outbox, token: string | undefined): Promise<boolean> {
  const subject = `${outbox.table.label} pull`
  const positionNow = (): Position | undefined =>
    token && outbox.mark?.token === token ? outbox.progress.position : undefined
  const position = await line.inTurn(positionNow)
  if (!position) return false
  const answer = await line.request(subject, (signal) => outbox.connection.pull!(position[1], signal))
  const page = pageOf(subject, answer, position[1])
  return line.inTurn(async () => {
    outbox.table.freshen()
    outbox.notes.rereadAll()
    line.tidy()
    // If the cursor was set back meanwhile, the page is pulled again from there.
    if (!equal(position, positionNow())) return true
    requireNothingNewer(outbox)
    takeNoteOfChanges(outbox)
    await commitAnySize(outbox, () => receive(outbox, page, position))
    return page.more
  })
}
