import { ArgumentError, attempt, messageOf, QuotaError } from '../errors.js'
import { parseJson } from '../stores/format.js'
import { changedKeys, equal } from '../values/equal.js'
import type { AnyRecord, Attributes } from '../values/objects.js'
import { type Refusal, verdictOf } from './answers.js'
import { commit, commitInSteps, tryToCommit, usingReserve } from './commits.js'
import { describe } from './describing.js'
import { CHANGE, type ChangeNote } from './format.js'
import type { Line } from './line.js'
import { allChanges, nextStamp, type Outbox, type OutboxChange, outlookFor } from './outbox.js'
import { merged, orReport, showRow } from './receiving.js'
import { inSequence, isIdle, isOverruled, layOver, withPending } from './rules/change.js'
import { join } from './rules/joining.js'
import { isInCascade } from './rules/references.js'
import { stepsOf } from './tidying.js'
import type { BackendChange } from './types.js'

/** The server has answered with another id. To go on would make a copy there at each try. */
export class OtherIdError extends ArgumentError {
  readonly #request: OutboxChange

  constructor(message: string, request: OutboxChange) {
    super(message)
    this.#request = request
  }

  /** Whether an error is one of these, and its change has been neither discarded nor reset. */
  static stillHolds(error: unknown): boolean {
    return error instanceof OtherIdError && !!attempt(() => firstAt(error.#request))
  }
}

/** The change under a key, if it is still the first of its record. */
function firstAt({ outbox, id, key }: OutboxChange): OutboxChange | undefined {
  // Afresh, as a record from before the first connection is read from its collection.
  outbox.notes.memos.delete(String(id))
  const [first] = outbox.sequenceOf(String(id))
  return first?.key === key ? first : undefined
}

/** On a full storage. A change that is otherwise left as it is stored needs little more room, or none. */
function restate({ outbox, id }: OutboxChange, state: Partial<ChangeNote>): void {
  usingReserve([outbox], () => outbox.writeChange({ ...outbox.notesOf(String(id))[0]!, ...state }))
}

/** Stores the request that a change becomes, which then stays as it is. Undefined if there is nothing to send. */
function makeRequest(planned: OutboxChange): OutboxChange | undefined {
  const change = firstAt(planned)
  if (!change || change.state === 'rejected' || change.state === 'unusable') return undefined
  const { outbox, id, version, tries } = change
  if (change.state === 'sent' && version === outbox.version) return change
  if (isIdle(change)) return void commitInSteps(stepsOf({ grown: [], dropped: [change] }))
  const sent = { state: 'sent', tries: tries + 1, seen: undefined } as const
  const asRequest = (): void => {
    outbox.writeChange({ ...change, ...sent })
    // The request has the row now. That the server has none is still news, and an undo of a destroy would need it.
    if (change.state === 'waiting' && change.after && outbox.rowNoteOf(String(id))?.row)
      outbox.writeRow(id, change.before)
  }
  if (!tryToCommit(asRequest)) restate(change, sent)
  return firstAt(change)
}

function argumentOf(request: OutboxChange): BackendChange<Attributes> {
  return { ...describe(request), idempotencyKey: `${request.key.slice(CHANGE.length)}-${request.tries}` }
}

function accept(request: OutboxChange, answered: AnyRecord | undefined): void {
  const { outbox, id, before, after } = request
  const pulled = outbox.rowNoteOf(String(id))
  const expected = pulled?.row ? layOver(pulled.row, request) : after
  const row = after && answered && orReport(outbox, id, () => merged(outbox, expected, answered))
  const sent = changedKeys(before ?? {}, after ?? {})
  // Of what was not sent, a field that has been edited here is one that people edit. The others are the server's own.
  const isForeign = (field: string, edits: object): boolean => !sent.includes(field) && Object.hasOwn(edits, field)
  const adjusted = row ? changedKeys(after!, row).filter((field) => sent.includes(field)) : []
  if (!after) tryToCommit(() => outbox.keepRowInUndo(String(id)))
  const removal = (): void => outbox.removeChange(request)
  const isStored = commitInSteps([
    removal,
    // A row that was pulled while the answer was missing may be from before the change, or from long after it.
    () => outbox.rewind(pulled?.position),
    () => outbox.writeRow(id, row ?? expected, { adjusted }),
    () => row && showRow(outbox, id, answered, { isForeign }),
  ])
  // A row that does not fit comes with a pull. But a request that stays would go again and again.
  if (!isStored) commit(removal)
}

function reject(request: OutboxChange, { rejected, isGone }: Refusal, outboxes: readonly Outbox[]): void {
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
  const noteGone = (): void => (isGone ? outbox.writeRow(id, null) : undefined)
  commitInSteps([...stepsOf({ grown, dropped }), noteGone])
  if (firstAt(request)?.state === 'sent') restate(request, { state: 'rejected' })
  // While it was out, it kept other records' changes from being joined.
  outbox.notes.untidy.add(key)
}

/** The changes of one round. One that is made after its start waits for the next, or typing would keep the pull from running. */
export class Pushes {
  readonly #outboxes: readonly Outbox[]
  readonly #endStamp: number
  /** The next one last. */
  #plan: OutboxChange[] = []
  /** Undefined while a new plan is needed. */
  #tidyings: number | undefined
  /** The plan is made again when it has come this far, as it is then a correction's turn. */
  #correctionStamp = Infinity

  constructor(outboxes: readonly Outbox[]) {
    this.#outboxes = outboxes
    this.#endStamp = nextStamp(outboxes)
  }

  /** Gives whether there was one. */
  async sendNext(line: Line): Promise<boolean> {
    const [request, text] = await line.inTurn(() => {
      const next = this.#next(line)
      return [next, next?.outbox.table.buffer.read(String(next.id))?.text] as const
    })
    if (!request) return false
    const { outbox, id, tries } = request
    const subject = `${outbox.table.label} push`
    const verdict = verdictOf(
      subject,
      await line.request(subject, (signal) => outbox.connection.push!(argumentOf(request), signal)),
    )
    if ('row' in verdict && String(verdict.row.id) !== String(id)) {
      throw new OtherIdError(
        `${subject}: the server answered "${id}" with the id "${verdict.row.id}". A record has one id: an API with counted ids needs a unique column for ours.`,
        request,
      )
    }
    await line.inTurn(() => {
      if (outbox.table.buffer.read(String(id))?.text !== text) outbox.notes.rereadAll()
      line.tidy()
      // It may have been discarded, reset, or answered in another tab.
      const now = outbox.changesOf(String(id))[0]
      if (now?.key !== request.key || now.state !== 'sent' || now.tries !== tries) return
      if (!('rejected' in verdict)) accept(now, verdict.row)
      else if (verdict.isGone && !now.after) accept(now, undefined)
      else {
        reject(now, verdict, this.#outboxes)
        this.#tidyings = undefined
      }
    })
    return true
  }

  #makePlan(line: Line): void {
    let outlook = outlookFor(allChanges(this.#outboxes))
    for (const { outbox, id } of outlook.ripe) outbox.notes.untidy.add(String(id))
    this.#tidyings = line.tidy()
    if (outlook.ripe.size) outlook = outlookFor(allChanges(this.#outboxes))
    const { due, correction, ripe } = outlook
    const [unjoined] = ripe
    if (unjoined && !due.length)
      throw new QuotaError(
        `${unjoined.outbox.table.label}: there is no room to send "${unjoined.id}" again. Free some.`,
      )
    this.#plan = due.slice(0, due.findLastIndex(({ stamp }) => stamp < this.#endStamp) + 1).reverse()
    this.#correctionStamp = correction?.stamp ?? Infinity
  }

  #next(line: Line): OutboxChange | undefined {
    const isCorrectionNext = this.#correctionStamp < (this.#plan.at(-1)?.stamp ?? Infinity)
    if (line.tidy() !== this.#tidyings || isCorrectionNext) this.#makePlan(line)
    for (let change = this.#plan.pop(); change; change = this.#plan.pop()) {
      const { outbox, after, list } = change
      const now = list && firstAt(change)
      // Another tab has just given a record from before the first connection a reference, perhaps to a new record.
      if (now && !equal(outbox.targetsIn(after), outbox.targetsIn(now.after))) {
        outbox.notes.suspectAll()
        return this.#next(line)
      }
      const request = makeRequest(change)
      if (request) return request
    }
    return undefined
  }
}
