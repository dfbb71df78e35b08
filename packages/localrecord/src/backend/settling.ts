// What the answer to a request does to the notes and the record.
import { attempt, messageOf } from '../errors.js'
import { parseJson } from '../stores/format.js'
import { encodeKey, type Fields } from '../values/encoding.js'
import { changedKeys, equal } from '../values/equal.js'
import { type AnyRecord, own, pick } from '../values/objects.js'
import type { Refusal } from './answers.js'
import { commit, commitInSteps, tryToCommit } from './commits.js'
import { removeDiscardNote } from './discard-notes.js'
import { type Position, START } from './format.js'
import { allChanges, type Outbox, type OutboxChange } from './outbox.js'
import { merged, orReport, showRow } from './receiving.js'
import { firstAt, restate } from './requests.js'
import { inSequence, isOverruled, layOver, withPending } from './rules/change.js'
import { join } from './rules/joining.js'
import { isInCascade } from './rules/references.js'
import { stepsOf } from './tidying.js'

/**
 * The pulled values that beat the answered `row`, which may be an old one that the server repeats. They do where it has
 * nothing new. And they do where a later edit equals it, as that edit would otherwise be dropped as already there.
 */
function standingOver({ outbox, id, before }: OutboxChange, row: Fields, pulled: Fields): Fields {
  const [, ...later] = outbox.changesOf(String(id))
  const latest = withPending(pulled, later)
  return pick(pulled, (field) =>
    [before, latest].some((fields) => fields && equal(own(fields, field), own(row, field))),
  )
}

/** From where a pull may have put off a part of this create's row. It then counts as a row that has failed. */
function putOffAt({ outbox, id, before }: OutboxChange): Position | undefined {
  const { row, position } = outbox.rowNoteOf(String(id)) ?? {}
  return !before && !row && outbox.cursor.progress.failedAt ? position : undefined
}

/** Gives whether a pull has brought someone else's work which the answer lacks, and the record has another request to make. */
export function accept(request: OutboxChange, answered: AnyRecord | undefined): boolean {
  const { outbox, id, before, after } = request
  const pulled = outbox.rowNoteOf(String(id))
  const mayLackPart = !!putOffAt(request)
  const expected = pulled?.row ? layOver(pulled.row, request) : after
  const row = after && answered && orReport(outbox, id, () => merged(outbox, expected, answered))
  const sent = changedKeys(before ?? {}, after ?? {})
  // Of what was not sent, a field that has been edited here is one that people edit. The others are the server's own.
  const isForeign = (field: string, edits: object): boolean => !sent.includes(field) && Object.hasOwn(edits, field)
  const adjusted = row ? changedKeys(after!, row).filter((field) => sent.includes(field)) : []
  if (!after) tryToCommit(() => outbox.keepRowInUndo(String(id)))
  const pulledSince = pulled?.position && pulled.row ? pick(pulled.row, (field) => !sent.includes(field)) : {}
  const standing = row ? standingOver(request, row, pulledSince) : {}
  const known = row ? { ...row, ...standing } : expected
  const news = row && (pick(answered!, (field) => !Object.hasOwn(standing, encodeKey(field))) as AnyRecord)
  // A row that was pulled while the answer was missing may be from before the change, or from long after it. If this page
  // cannot read its note, it does not know from where.
  const pullAgainFrom = outbox.hasUnreadableRow(String(id)) ? START : pulled?.position
  const removal = (): void => outbox.removeChange(request)
  const isStored = commitInSteps([
    removal,
    () => removeDiscardNote(request),
    () => outbox.cursor.rewind(pullAgainFrom),
    () => outbox.writeRow(id, known, { adjusted }),
    () => news && showRow(outbox, id, news, { isForeign }),
  ])
  if (!isStored) {
    // A row that does not fit comes with a pull. But a request that stays would go again and again.
    outbox.cursor.rewindLater(pullAgainFrom)
    commit(removal)
  }
  if (!after || !pulled?.position || !outbox.notes.changes.has(String(id))) return false
  if (!pulled.row) return mayLackPart
  return !equal(pulled.row, before) && !equal(pulled.row, row ?? expected)
}

export function reject(request: OutboxChange, { rejected, isGone }: Refusal, outboxes: readonly Outbox[]): void {
  const { outbox, id, address } = request
  const key = String(id)
  const reason =
    rejected instanceof Error
      ? rejected.message
      : (attempt(() => parseJson(JSON.stringify(rejected))) ?? messageOf(rejected))
  const asWaiting = outbox.changesOf(key).map((change) => ({ ...change, state: 'waiting' as const }))
  const latest = withPending(null, asWaiting)
  // The user may have corrected it meanwhile. After `gone` only a destroy is of use, which that then completes.
  const isCorrected = isGone ? !latest : isOverruled(request, latest)
  // A change that stays behind it sends it again. So those that it is to hold back become part of it.
  const { changes, dropped } =
    isCorrected || isInCascade(allChanges(outboxes), address) || !outbox.canRead(key)
      ? { changes: [request], dropped: [] }
      : join(inSequence(asWaiting, outbox.rowNoteOf(key)?.row))
  const grown = changes.map((change) => ({ ...change, state: 'rejected' as const, reason }))
  // A row that has been pulled may be newer than a repeated answer.
  const noteGone = [() => outbox.cursor.rewind(outbox.rowNoteOf(key)?.position), () => outbox.writeRow(id, null)]
  const pullPartAgain = (): void => outbox.cursor.rewind(putOffAt(request))
  commitInSteps([...stepsOf({ grown, dropped }), ...(isGone ? noteGone : [pullPartAgain])])
  if (firstAt(request)?.state === 'sent') restate(request, { state: 'rejected' })
  // While it was out, it kept other records' changes from being joined.
  outbox.notes.untidy.add(key)
}
