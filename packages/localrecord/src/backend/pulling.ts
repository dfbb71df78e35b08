import { page as thisPage } from '../transaction/page.js'
import { equal } from '../values/equal.js'
import type { AnyRecord, Id } from '../values/objects.js'
import { type Page, pageOf } from './answers.js'
import { commitAnySize, commitInSteps, keepReserve, tryToCommit } from './commits.js'
import { endWaitsForRows } from './discard-notes.js'
import { type CursorNote, type Position, START, UNDATED } from './format.js'
import { nextStamp } from './notes.js'
import type { Outbox } from './outbox.js'
import { receivePulled } from './receiving.js'
import type { Line } from './line.js'

/** From now on the pulls keep a row beside each of these changes. */
function takeNoteOfChanges(outbox: Outbox): void {
  const changes = [...outbox.notes.changes.values()].flatMap((all) => [...all].filter(({ seen }) => seen))
  commitInSteps(changes.map((change) => () => outbox.writeChange({ ...change, seen: undefined })))
}

function receive(outbox: Outbox, { rows, destroyed, isAll, cursor, more }: Page, position: Position): void {
  const { table, notes } = outbox
  const { writes } = thisPage.transaction!
  const [at] = position
  const replacesCache = !at && outbox.mark!.isCache
  const cached = new Set(replacesCache ? table.storedKeys() : [])
  let hasFailed = false
  const takeIn = (id: Id, row: AnyRecord | null): void => {
    if (receivePulled(outbox, id, row, { position, isReplaced: cached.has(String(id)) })) cached.delete(String(id))
    else hasFailed = true
  }
  for (const row of rows) takeIn(row.id, row)
  const kept = new Set(rows.map(({ id }) => String(id)))
  const suspects = isAll || replacesCache ? new Set([...table.storedKeys(), ...notes.changes.keys()]) : destroyed
  for (const id of suspects) if (!kept.has(String(id))) takeIn(id, null)
  // Even a row that is here already may be needed again, as for a late tab that has not seen it.
  const isNews = rows.length || destroyed.length || writes.length || at <= UNDATED
  outbox.cursor.write({
    position: [isNews ? nextStamp([outbox]) : at, cursor],
    failedAt: outbox.cursor.progress.failedAt ?? (hasFailed ? position : undefined),
    more: more || undefined,
    ...(isAll && { owed: undefined, version: outbox.version }),
    ...(!more && { pulledAt: Date.now() }),
  })
}

/**
 * Goes back to each cursor that is owed, and once for each page for rows that this version of the app may be able to
 * use. It comes when the pulls have caught up, as a server may name no destroyed rows to a null cursor. Gives whether it did.
 */
function goBack(outbox: Outbox): boolean {
  const { owed: [cursor, ...others] = [], failedAt, version = 0 } = outbox.cursor.progress
  const from = (position: Position | undefined, settled: Partial<CursorNote>): boolean =>
    tryToCommit(() => (outbox.cursor.write(settled), outbox.cursor.rewind(position)))
  if (cursor !== undefined) return from([0, cursor], { owed: others.length ? others : undefined })
  // An older release may have stored rows of today's shape, which the migrations have then changed.
  if (version < outbox.version) return from(START, { version: outbox.version })
  if (!outbox.cursor.owesRetry) return false
  outbox.cursor.owesRetry = false
  return from(failedAt, { failedAt: undefined })
}

/** Pulls one page, unless the collection has been reset since it had the mark with `token`. Gives whether to go on. */
export async function pullPage(line: Line, outbox: Outbox, token: string | undefined): Promise<boolean> {
  const subject = `${outbox.table.label} pull`
  const positionNow = (): Position | undefined =>
    token && outbox.mark?.token === token ? outbox.cursor.progress.position : undefined
  const position = await line.inTurn(() => {
    // Or it might set the cursor back only after the page has come.
    line.tidy()
    outbox.cursor.owesRetry ??= !!outbox.cursor.progress.failedAt
    return positionNow()
  })
  if (!position) return false
  const answer = await line.request(subject, (signal) => outbox.connection.pull!(position[1], signal))
  const page = pageOf(subject, answer, position[1])
  return line.inTurn(async () => {
    outbox.table.freshen()
    outbox.notes.rereadAll()
    line.tidy()
    // If the cursor was set back meanwhile, the page is pulled again from there.
    if (!equal(position, positionNow())) return true
    // The cursor would pass rows that this page must not write.
    outbox.requireNothingNewer()
    takeNoteOfChanges(outbox)
    await commitAnySize(outbox, () => receive(outbox, page, position))
    if (!positionNow()) return false
    tryToCommit(() => keepReserve(outbox))
    const goesOn = page.more || (!page.isAll && goBack(outbox))
    if (!goesOn) endWaitsForRows(outbox)
    return goesOn
  })
}
