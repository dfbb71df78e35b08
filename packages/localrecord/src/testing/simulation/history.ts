// What the manual says that undo and redo do. It knows who wrote what, which the library has to work out.
import { isDeepStrictEqual } from 'node:util'
import { type Fields, type Name, NAMES } from './app.js'
import type { Entry, Model } from './model.js'

export type Direction = 'undo' | 'redo'
/** Picks one of two outcomes that are both allowed. */
export type Choose = () => boolean

/** What a commit did to one id, and how long the log was after it. */
interface Delta {
  readonly name: Name
  readonly id: string
  readonly before: Entry | undefined
  readonly after: Entry | undefined
  readonly logLength: number
  readonly lastPlace: number
}

export type Stacks = Readonly<Record<Direction, readonly (readonly Delta[])[]>>
export const NO_STEPS: Stacks = { undo: [], redo: [] }

/** One write in the log. `tab` is null where it is no step. A record is `restored` by an import, an undo or a redo. */
export interface Touch {
  readonly tab: number | null
  readonly name: Name
  readonly id: string
  readonly how: 'edited' | 'replaced' | 'restored'
  readonly fields: readonly string[]
}

function deltasBetween(before: Model, after: Model): Delta[] {
  const { lastPlace, log } = after
  return NAMES.flatMap((name) =>
    [...new Set([...before.stored[name].keys(), ...after.stored[name].keys()])]
      .map((id) => ({ name, id, before: before.stored[name].get(id), after: after.stored[name].get(id) }))
      .filter((delta) => delta.before !== delta.after)
      .map((delta) => ({ ...delta, lastPlace, logLength: log.length })),
  )
}

/** The fields that differ, or undefined unless it is one record before and after. */
function changedFields(model: Model, { name, id, before, after }: Delta): string[] | undefined {
  const [from, to] = [model.shown(name, id, before), model.shown(name, id, after)]
  if (!from || from.place !== to?.place) return undefined
  return Object.keys({ ...from.row, ...to.row }).filter((field) => !isDeepStrictEqual(from.row[field], to.row[field]))
}

/** Notes in `after` who made it of `before`. An import restores `all` it writes; what an undo does to fields is an edit. */
export function logWrites(
  before: Model,
  after: Model,
  { tab, restores }: { tab: number | null; restores?: 'all' | 'records' | undefined },
): void {
  const touches = deltasBetween(before, after).map((delta): Touch => {
    const fields = delta.after ? changedFields(after, delta) : undefined
    const how = restores === 'all' || (restores && !fields) ? 'restored' : fields ? 'edited' : 'replaced'
    return { tab, name: delta.name, id: delta.id, how, fields: fields ?? [] }
  })
  after.log = [...after.log, ...touches]
}

function stepBetween(before: Model, after: Model): Delta[] {
  return deltasBetween(before, after).filter((delta) => !delta.before || changedFields(after, delta)?.length !== 0)
}

/** Adds a commit to its tab's history. */
export function record(before: Model, after: Model, tab: number): void {
  const step = stepBetween(before, after)
  if (step.length) after.stacks[tab] = { undo: [...after.stacks[tab]!.undo, step], redo: [] }
}

/** Takes back what is still this tab's of a delta. */
function revert(model: Model, delta: Delta, tab: number, choose: Choose): void {
  const { name, id, before, after } = delta
  const others = model.log.slice(delta.logLength).filter((t) => t.tab !== tab && t.name === name && t.id === id)
  const wasRestored = others.some(({ how }) => how === 'restored')
  const wasReplaced = others.some(({ how }) => how === 'replaced')
  const stored = model.stored[name].get(id)
  const [from, left, now] = [before, after, stored].map((entry) => model.shown(name, id, entry))
  // Where others have put back just what this tab left, no work of theirs is at stake, and either outcome will do.
  // That includes an equal record with its id, made in the same millisecond.
  const isTwin =
    model.isClockSlow && !!now?.place && !!left?.place && wasReplaced && isDeepStrictEqual(now.row, left.row)
  const isInDoubt = wasRestored || isTwin || (wasReplaced && !after)
  const isOurs = (field?: string) =>
    isInDoubt ? choose() : !wasReplaced && !others.some(({ fields }) => !field || fields.includes(field))
  if (left && (!now || (now.place !== left.place && !wasRestored && !isTwin))) return
  const fields = changedFields(model, delta)
  if (!fields) {
    const isAsLeft = after ? isDeepStrictEqual(now!.row, left!.row) && !!stored : stored === after
    if (!isAsLeft || !isOurs()) return
    model.put(name, id, before)
    if (model.isClockSlow && before?.place && model.lastPlace > delta.lastPlace) model.unsettled.add(`${name} ${id}`)
    return
  }
  const ours = fields.filter((field) => isDeepStrictEqual(now!.row[field], left!.row[field]) && isOurs(field))
  const changes: Fields = Object.fromEntries(ours.map((field) => [field, from!.row[field]]))
  model.write(name, id, changes)
  if (before === undefined && isDeepStrictEqual(model.find(name, id), from!.row) && isOurs())
    model.put(name, id, undefined)
}

/**
 * An undo or a redo: the model once it is `stored`, or `refused` for a broken reference, or stopped by a `full` storage.
 * An outcome that cannot be is left out.
 */
export function move(
  start: Model,
  { tab, direction }: { tab: number; direction: Direction },
  choose: Choose,
): Partial<Record<'stored' | 'refused' | 'full', Model>> {
  const steps = start.stacks[tab]![direction]
  if (!steps.length) return { stored: start }
  const dropped = start.copy()
  dropped.stacks[tab] = { ...start.stacks[tab]!, [direction]: steps.slice(0, -1) }
  const after = dropped.copy()
  for (const delta of steps.at(-1)!) revert(after, delta, tab, choose)
  if (!deltasBetween(start, after).length) return move(dropped, { tab, direction }, choose)
  if (after.breaksReferenceSince(start)) return { refused: dropped }

  logWrites(start, after, { tab, restores: 'records' })
  const step = stepBetween(start, after)
  const opposite = direction === 'undo' ? 'redo' : 'undo'
  const stacks = after.stacks[tab]!
  if (step.length) after.stacks[tab] = { ...stacks, [opposite]: [...stacks[opposite], step] }
  return { stored: after, full: start }
}
