import { oneOf } from 'localrecord'
import type { Values } from './sources.js'
import { own } from './text.js'

export type Path = readonly (string | number)[]

/** One thing the user did in a form. Only these are saved, so a value that nobody touched stays as it is stored. */
export interface Edit {
  readonly path: Path
  readonly value: unknown
  /** For an array, what it held when the user began on it. */
  readonly was?: unknown
}

/** As an edit's value, takes the key out of its object. A strict schema refuses even a key that holds undefined. */
export const REMOVED: unique symbol = Symbol('removed')

function withValue(target: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value
  const inner = withValue(own(target, step), rest, value)
  if (inner === REMOVED) return Object.fromEntries(Object.entries(target ?? {}).filter(([key]) => key !== step))
  if (typeof step === 'string') return { ...(target as Values), [step]: inner }
  return Object.assign(Array.isArray(target) ? [...(target as unknown[])] : [], { [step]: inner })
}

export function applyEdits(values: Readonly<Values>, edits: readonly Edit[]): Values {
  return edits.reduce((result, { path, value }) => withValue(result, path, value) as Values, { ...values })
}

/** The top-level fields that the edits touch, as they are once the edits are made to `current`. */
export function changesFrom(current: Readonly<Values>, edits: readonly Edit[]): Values {
  const edited = applyEdits(current, edits)
  return Object.fromEntries(edits.map(({ path: [key] }) => [key!, edited[key!]]))
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.every((step, i) => step === path[i])
}

function valueAt(values: unknown, path: Path): unknown {
  return path.reduce(own, values)
}

/** Adds an edit. One inside an array takes the whole array, since another tab may move its elements meanwhile. */
export function withEdit(edits: readonly Edit[], stored: Readonly<Values>, edit: Edit): Edit[] {
  const inArray = edit.path.findIndex((step) => typeof step === 'number')
  const path = inArray < 0 ? edit.path : edit.path.slice(0, inArray)
  const value = inArray < 0 ? edit.value : valueAt(applyEdits(stored, [...edits, edit]), path)
  const was =
    edits.find((earlier) => earlier.path.length === path.length && startsWith(earlier.path, path))?.was ??
    valueAt(stored, path)
  return [
    ...edits.filter((earlier) => !startsWith(earlier.path, path)),
    { path, value, was: Array.isArray(value) ? was : undefined },
  ]
}

/** Whether saving this edit would undo what was written to its array since. */
export function isOvertaken({ path, was }: Edit, stored: Readonly<Values>): boolean {
  return was !== undefined && !oneOf([was])(valueAt(stored, path))
}
