import { oneOf } from 'localrecord'
import type { Values } from './sources.js'
import { isPlain, own } from './text.js'

export type Path = readonly (string | number)[]

/** One thing the user did in a form. Only these are saved, so a value that nobody touched stays as it is stored. */
export interface Edit {
  readonly path: Path
  readonly value?: unknown
  /** In place of a value: makes another variant of whatever object is there when the edit is applied. */
  readonly move?: (object: Readonly<Values>) => Values
  /** For an array, what it held when the user began on it. */
  readonly was?: unknown
}

/** As an edit's value, takes the key out of its object. A strict schema refuses even a key that holds undefined. */
export const REMOVED: unique symbol = Symbol('removed')

/** Another tab, or another variant, may have put something else where an object was. */
function objectOr(value: unknown): Values {
  return isPlain(value) ? value : {}
}

function withValue(target: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value
  const inner = withValue(own(target, step), rest, value)
  if (inner === REMOVED) return Object.fromEntries(Object.entries(target ?? {}).filter(([key]) => key !== step))
  if (typeof step === 'string') return { ...objectOr(target), [step]: inner }
  return Object.assign(Array.isArray(target) ? [...(target as unknown[])] : [], { [step]: inner })
}

export function applyEdits(values: Readonly<Values>, edits: readonly Edit[]): Values {
  return edits.reduce(
    (result, { path, value, move }) =>
      withValue(result, path, move ? move(objectOr(valueAt(result, path))) : value) as Values,
    { ...values },
  )
}

/** The top-level fields of `edited` that the edits have touched. */
export function changesFrom(current: Readonly<Values>, edited: Readonly<Values>): Values {
  return Object.fromEntries(Object.entries(edited).filter(([key, value]) => !Object.is(value, own(current, key))))
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.every((step, i) => step === path[i])
}

function valueAt(values: unknown, path: Path): unknown {
  return path.reduce(own, values)
}

function isAt(edit: Edit, path: Path): boolean {
  return edit.path.length === path.length && startsWith(edit.path, path)
}

/**
 * A move takes the place of earlier ones, so that moving back finds the stored fields still there.
 * It comes last too, to drop what was typed into another variant since.
 */
function withMove(edits: readonly Edit[], edit: Edit): Edit[] {
  return [...edits.map((earlier) => (earlier.move && isAt(earlier, edit.path) ? edit : earlier)), edit]
}

/** Puts a value in the place of all that was done at its path or below. */
function withWhole(edits: readonly Edit[], { path, value }: Edit, was?: unknown): Edit[] {
  return [...edits.filter((earlier) => !startsWith(earlier.path, path)), { path, value, was }]
}

/** Has the edits hold a whole array, for those inside it to build on, since another tab may move its elements meanwhile. */
function withArray(edits: readonly Edit[], stored: Readonly<Values>, path: Path): Edit[] {
  const held = edits.find((earlier) => isAt(earlier, path) && Array.isArray(earlier.value))
  const was = held?.was ?? valueAt(stored, path)
  if (held) return edits.map((earlier) => (earlier === held ? { ...held, was } : earlier))
  return withWhole(edits, { path, value: valueAt(applyEdits(stored, edits), path) }, was)
}

/** Adds an edit. One inside an array takes the whole array. */
export function withEdit(edits: readonly Edit[], stored: Readonly<Values>, edit: Edit): Edit[] {
  const { path, value, move } = edit
  const inArray = path.findIndex((step) => typeof step === 'number')
  const base = inArray < 0 ? edits : withArray(edits, stored, path.slice(0, inArray))
  if (move) return withMove(base, edit)
  if (inArray >= 0 || !Array.isArray(value)) return withWhole(base, edit)
  return withWhole(base, edit, base.find((earlier) => isAt(earlier, path))?.was ?? valueAt(stored, path))
}

/** Whether saving this edit would undo what was written to its array since. */
export function isOvertaken({ path, was }: Edit, stored: Readonly<Values>): boolean {
  return was !== undefined && !oneOf([was])(valueAt(stored, path))
}
