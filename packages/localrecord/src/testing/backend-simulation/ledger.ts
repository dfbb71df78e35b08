// What people did on each device, and the story of the run, which a failure prints.
import { EXISTS, type Row } from './shapes.js'

/** One field that a call changed. */
export interface Edit {
  readonly at: number
  readonly device: string
  readonly page: string
  readonly id: string
  readonly field: string
  readonly value: unknown
  readonly previous: Row | null
  /** False if its page died in the call, so that it may or may not be stored. */
  readonly isSure: boolean
  /** Whether no call has made this value before. */
  readonly isFresh: boolean
  isDiscarded: boolean
}

export class Ledger {
  readonly edits: Edit[] = []
  readonly story: string[] = []
  readonly faults: string[] = []
  #time = 0
  #values = 0

  /** Puts all events in one order. */
  readonly now = (): number => ++this.#time

  unique(prefix = 'v'): string {
    return `${prefix}${++this.#values}`
  }

  tell(...parts: unknown[]): void {
    this.story.push(parts.map((part) => (typeof part === 'string' ? part : JSON.stringify(part))).join(' '))
  }

  fault(...parts: unknown[]): void {
    this.tell('FAULT', ...parts)
    this.faults.push(this.story.at(-1)!)
  }

  editsOf(device: string, id: string, field: string): Edit[] {
    return this.edits.filter((edit) => edit.device === device && edit.id === id && edit.field === field)
  }

  /** Adds one change of a call. A create sets every field, also those that it leaves out. */
  add(
    call: Pick<Edit, 'at' | 'device' | 'page' | 'isSure' | 'isFresh'>,
    previous: Row | null,
    record: Row | null,
  ): void {
    const { id } = (record ?? previous)!
    const fields = record
      ? ['a', 'b', 'link', 'updatedAt'].filter((field) => !previous || previous[field] !== record[field])
      : []
    const values = fields.map((field): [string, unknown] => [field, record![field]])
    if (!previous || !record) values.push([EXISTS, !!record])
    for (const [field, value] of values) this.edits.push({ ...call, id, field, value, previous, isDiscarded: false })
  }

  /** Gives up a record's changes so far, and the cascade of its destroy. */
  discard(device: string, id: string): void {
    const edits = this.edits.filter((edit) => edit.device === device)
    const destroyed = new Set<unknown>()
    const nullified = new Set<string>()
    for (const edit of edits) if (edit.id === id) edit.isDiscarded = true
    // Once for each level of references.
    for (const edit of [...edits, ...edits, ...edits]) {
      const isDestroy = edit.field === EXISTS && !edit.value
      const isCascade = (isDestroy || edit.field === 'link') && destroyed.has(edit.previous?.link)
      // An undo only brings back the null that the cascade had left.
      const isSameNull =
        edit.field === 'link' && edit.value === null && !(edit.previous && edit.isFresh) && nullified.has(edit.id)
      if (isCascade || isSameNull) edit.isDiscarded = true
      if (isCascade && !isDestroy) nullified.add(edit.id)
      if (isDestroy && (isCascade || edit.id === id)) destroyed.add(edit.id)
    }
  }
}
