// What the manual says that a history records. It knows who wrote what, which the library has to work out.
import { isDeepStrictEqual } from 'node:util'
import { type Fields, merged, type Name, NAMES } from './app.js'
import type { Entry, Model } from './model.js'

export type Direction = 'undo' | 'redo'
/** Picks one of two outcomes that are both allowed. */
export type Choose = () => boolean

/** Some fields of one record, before and after. */
interface Edit {
  readonly from: Fields
  readonly to: Fields
}

/** What a commit did to one id, and how long the log was after it. */
export interface Delta {
  readonly name: Name
  readonly id: string
  readonly before: Entry | undefined
  readonly after: Entry | undefined
  /** Undefined unless it is one record before and after. */
  readonly edit: Edit | undefined
  readonly logLength: number
  readonly lastPlace: number
}

/** One call of `history.group`. */
export interface Group {
  readonly id: number
  readonly label: string | null
}

export interface HistoryStep {
  readonly group: Group | null
  /** Oldest first. */
  readonly deltas: readonly Delta[]
}

export type Stacks = Readonly<Record<Direction, readonly HistoryStep[]>>
export const NO_STEPS: Stacks = { undo: [], redo: [] }

/** One write in the log. `tab` is null where it is no step. A record is `restored` by an import, an undo or a redo. */
export interface Touch {
  readonly tab: number | null
  readonly name: Name
  readonly id: string
  readonly how: 'edited' | 'replaced' | 'restored' | 'damaged'
  readonly fields: readonly string[]
  readonly leftNothing: boolean
}

function editBetween(before: Entry, after: Entry): Edit | undefined {
  if (!before || before.place !== after?.place) return undefined
  const fields = Object.keys({ ...before.row, ...after.row }).filter(
    (field) => !isDeepStrictEqual(before.row[field], after.row[field]),
  )
  const pick = (row: Fields) => Object.fromEntries(fields.map((field) => [field, row[field]]))
  return { from: pick(before.row), to: pick(after.row) }
}

export function deltasBetween(start: Model, end: Model): Delta[] {
  const { lastPlace, log } = end
  return NAMES.flatMap((name) =>
    [...new Set([...start.stored[name].keys(), ...end.stored[name].keys()])].flatMap((id) => {
      const [before, after] = [start.stored[name].get(id), end.stored[name].get(id)]
      if (before === after) return []
      const edit = editBetween(end.shown(name, id, before), end.shown(name, id, after))
      return { name, id, before, after, edit, lastPlace, logLength: log.length }
    }),
  )
}

/** Notes in `after` who made it of `before`. An import restores `all` it writes; what an undo does to fields is an edit. */
export function logWrites(
  before: Model,
  after: Model,
  { tab, restores }: { tab: number | null; restores?: 'all' | 'records' | undefined },
): void {
  const touches = deltasBetween(before, after).map((delta): Touch => {
    const fields = delta.after && delta.edit ? Object.keys(delta.edit.to) : undefined
    const isRestored = restores === 'all' || (restores && !fields)
    const how = isRestored ? 'restored' : delta.after?.damage ? 'damaged' : fields ? 'edited' : 'replaced'
    return {
      tab,
      name: delta.name,
      id: delta.id,
      how,
      fields: fields ?? [],
      leftNothing: !after.find(delta.name, delta.id),
    }
  })
  after.log = [...after.log, ...touches]
}

/** What has been done to a delta's record since, other than by this tab's steps. */
export function othersSince({ log }: Model, { name, id, logLength }: Delta, tab: number): Touch[] {
  return log.slice(logLength).filter((touch) => touch.tab !== tab && touch.name === name && touch.id === id)
}

/** Mending a record may count as an edit of its fields, or as putting another in its place. */
export function stepBetween(start: Model, end: Model, choose: Choose): Delta[] {
  return deltasBetween(start, end).flatMap((delta) => {
    const { name, id, before, after, edit } = delta
    const mending = before?.damage === 'invalid' && editBetween(before, end.shown(name, id, after))
    if (mending && choose()) return { ...delta, edit: mending }
    return before && edit && !Object.keys(edit.to).length ? [] : delta
  })
}

/** A delta and a later edit of its record as one, unless someone else has come between. */
function join(model: Model, [first, second]: [Delta, Delta], tab: number, choose: Choose): Delta | undefined {
  const { edit } = second
  const left = first.after
  if (!edit || !left || left.damage || left.place !== second.after?.place) return undefined
  const others = othersSince(model, first, tab)
  const isInDoubt = others.some(({ how }) => how !== 'edited')
  if (isInDoubt ? choose() : others.some(({ fields }) => fields.some((field) => field in edit.to))) return undefined
  return {
    ...first,
    after: { ...left, row: merged(left.row, edit.to) },
    edit: first.edit && { from: { ...edit.from, ...first.edit.from }, to: { ...first.edit.to, ...edit.to } },
  }
}

/** The model with a commit in its tab's history: in the last step if that is of the open group, and else as a new one. */
export function record(before: Model, after: Model, tab: number, choose: Choose): Model {
  const fresh = stepBetween(before, after, choose)
  if (!fresh.length) return after
  const group = after.groups[tab] ?? null
  const undo = [...after.stacks[tab]!.undo]
  const deltas = group && undo.at(-1)?.group?.id === group.id ? [...undo.pop()!.deltas] : []
  for (const delta of fresh) {
    const at = deltas.map(({ name, id }) => name === delta.name && id === delta.id).lastIndexOf(true)
    const joined = at < 0 ? undefined : join(after, [deltas[at]!, delta], tab, choose)
    if (joined) deltas[at] = joined
    else deltas.push(delta)
  }
  const next = after.copy()
  next.stacks[tab] = { undo: [...undo, { group, deltas }], redo: [] }
  return next
}
