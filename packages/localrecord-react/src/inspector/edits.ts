import type { Values } from './sources.js'
import { own } from './text.js'

export type Path = readonly (string | number)[]

/** One thing the user did in a form. Only these are saved, so a value that nobody touched stays as it is stored. */
export interface Edit {
  readonly path: Path
  readonly value: unknown
}

function withValue(target: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value
  const inner = withValue(own((target ?? undefined) as object | undefined, String(step)), rest, value)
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
