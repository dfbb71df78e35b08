// What the manual says that undo and redo do with a step.
import { isDeepStrictEqual } from 'node:util'
import type { Fields } from './app.js'
import { breaksSchema, type Model } from './model.js'
import { type Choose, type Delta, deltasBetween, type Direction, logWrites, othersSince, stepBetween } from './steps.js'

/** Takes back what is still this tab's of a delta. Gives whether that would turn a mended record into damage again. */
function revert(model: Model, delta: Delta, tab: number, choose: Choose): boolean {
  const { name, id, before, after, edit } = delta
  const others = othersSince(model, delta, tab)
  const wasRestored = others.some(({ how }) => how === 'restored')
  const wasReplaced = others.some(({ how }) => how === 'replaced')
  const stored = model.stored[name].get(id)
  const [from, left, now] = [before, after, stored].map((entry) => model.shown(name, id, entry))
  // Where others have put back just what this tab left, no work of theirs is at stake, and either outcome will do.
  // That includes an equal record with its id, made in the same millisecond.
  const isTwin =
    model.isClockSlow && !!now?.place && !!left?.place && wasReplaced && isDeepStrictEqual(now.row, left.row)
  // Nor does the manual say whether a record that was damaged and mended is still the one that this tab edited.
  const wasDamaged = others.some(({ how }) => how === 'damaged')
  // An id that others have used again and destroyed shows no trace, even once this tab has brought its record back.
  const isTraceless = wasReplaced && (!after || others.at(-1)!.leftNothing)
  const isInDoubt = wasRestored || isTwin || wasDamaged || isTraceless
  const isOurs = (field?: string) =>
    isInDoubt ? choose() : !wasReplaced && !others.some(({ fields }) => !field || fields.includes(field))
  if (left && (!now || (now.place !== left.place && !wasRestored && !isTwin))) return false
  if (!edit) {
    const isAsLeft =
      after && left ? isDeepStrictEqual(now!.row, left.row) && !!stored : isDeepStrictEqual(stored, after)
    if (!isAsLeft || !isOurs()) return false
    model.put(name, id, before)
    if (model.isClockSlow && before?.place && model.lastPlace > delta.lastPlace) model.unsettled.add(`${name} ${id}`)
    return !!before?.damage && !!now
  }
  const ours = Object.keys(edit.to).filter(
    (field) =>
      isDeepStrictEqual(now!.row[field], edit.to[field]) &&
      !isDeepStrictEqual(edit.from[field], edit.to[field]) &&
      isOurs(field),
  )
  const changes: Fields = Object.fromEntries(ours.map((field) => [field, edit.from[field]]))
  model.write(name, id, changes)
  if (before === undefined && isDeepStrictEqual(model.find(name, id), from!.row) && isOurs())
    model.put(name, id, undefined)
  return breaksSchema(changes)
}

/**
 * An undo or a redo: the model once it is `stored`, or `refused` for a broken rule, or stopped by a `full` storage.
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
  const { group, deltas } = steps.at(-1)!
  let hasWritten = false
  for (const delta of [...deltas].reverse()) {
    if (revert(after, delta, tab, choose)) return { refused: dropped }
    hasWritten ||= deltasBetween(start, after).length > 0
  }
  // A step that has a label, or that ended where it began, is spent. Any other with nothing left is passed over.
  const isSpent = group?.label || deltas.every(({ edit }) => edit && isDeepStrictEqual(edit.from, edit.to))
  if (!hasWritten) return isSpent ? { stored: dropped } : move(dropped, { tab, direction }, choose)
  if (after.breaksReferenceSince(start)) return { refused: dropped }

  logWrites(start, after, { tab, restores: 'records' })
  const step = stepBetween(start, after, choose)
  const opposite = direction === 'undo' ? 'redo' : 'undo'
  const stacks = after.stacks[tab]!
  if (step.length) after.stacks[tab] = { ...stacks, [opposite]: [...stacks[opposite], { group, deltas: step }] }
  return { stored: after, full: start }
}
