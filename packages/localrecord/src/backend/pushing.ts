// Sends a round's changes, one at a time.
import { ArgumentError, attempt, QuotaError } from '../errors.js'
import { equal } from '../values/equal.js'
import type { Attributes } from '../values/objects.js'
import { type Verdict, verdictOf } from './answers.js'
import { describe } from './describing.js'
import { CHANGE } from './format.js'
import type { Line } from './line.js'
import { nextStamp } from './notes.js'
import { allChanges, type Outbox, type OutboxChange } from './outbox.js'
import { outlookFor, waitsForRoom } from './outlook.js'
import { pullPage } from './pulling.js'
import { firstAt, makeRequest } from './requests.js'
import { accept, reject } from './settling.js'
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

function argumentOf(request: OutboxChange): BackendChange<Attributes> {
  return { ...describe(request), idempotencyKey: `${request.key.slice(CHANGE.length)}-${request.tries}` }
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
    const { outbox, id } = request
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
    const token = outbox.mark?.token
    const isInDoubt = await line.inTurn(() => {
      if (outbox.table.buffer.read(String(id))?.text !== text) outbox.notes.rereadAll()
      return this.#settle(request, verdict, line)
    })
    // On the same line, or another tab would send the record's next request first.
    if (isInDoubt && outbox.connection.pull) while (await pullPage(line, outbox, token));
    return true
  }

  /** Gives whether the answer leaves the record's row in doubt. */
  #settle({ outbox, id, key, tries }: OutboxChange, verdict: Verdict, line: Line): boolean {
    line.tidy()
    // It may have been discarded, reset, or answered in another tab.
    const now = outbox.changesOf(String(id))[0]
    if (now?.key !== key || now.state !== 'sent' || now.tries !== tries) return false
    if (!('rejected' in verdict)) return accept(now, verdict.row)
    if (verdict.isGone && !now.after) return accept(now, undefined)
    reject(now, verdict, this.#outboxes)
    this.#tidyings = undefined
    return false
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
    const held = allChanges(this.#outboxes).find(waitsForRoom)
    if (held)
      throw new QuotaError(`${held.outbox.table.label}: the log has no room to join the changes of "${held.id}".`)
    return undefined
  }
}
