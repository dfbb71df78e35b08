// What the simulation knows of a call, and the shapes that many calls share.
import { RecordNotFoundError } from '../../index.js'
import type { App, Fields, Link, Name } from './app.js'
import type { Model } from './model.js'
import type { Direction } from './steps.js'

/** A row of a bulk write. The last two are a card's: whether its link leads anywhere is up to the moment. */
export type RowKind = 'plain' | 'with lines' | 'negative' | 'linked' | 'after the next'

export interface Arguments {
  readonly name: Name
  readonly id: string
  readonly field: string
  readonly link: Link
  readonly otherId: string
  readonly kinds: readonly [RowKind, RowKind, RowKind]
  /** No other call has it, so it also makes new ids. */
  readonly value: number
}

/** What a call does to a record. A `sweep` may do anything, and with no id it does so to a whole collection. */
export interface Claim {
  readonly kind: 'create' | 'update' | 'destroy' | 'sweep'
  readonly name: Name
  readonly id?: string
  readonly fields?: Fields
}

export interface Call {
  /** How often it is picked. */
  readonly weight: number
  readonly run: (app: App, args: Arguments, backup: string) => unknown
  readonly model: (model: Model, args: Arguments) => unknown
  /** For overlapping steps. Asked just before the call. */
  readonly claims: (args: Arguments, app: App) => Claim[]
  /** It cannot be part of a transaction. */
  readonly isAlone?: boolean
  /** It works on a full storage, unless it has to store something. */
  readonly freesRoom?: boolean
  /** Unless it is a step of the history. */
  readonly inHistory?: 'ignored' | 'clears' | 'starts a group' | 'ends the group' | Direction
  readonly isImport?: boolean
  /** It leaves a record that the app cannot use. */
  readonly isDamaging?: boolean
  /** For a bulk write: the rows that these paths of its issues name, as the model's `Refusal` lists them. */
  readonly badRows?: (paths: (string | number)[][]) => unknown[]
  /** The claims that only its result shows. */
  readonly claimsAfter?: (result: any) => Claim[]
}

type Write = readonly [name: Name, id: string, fields: Fields]

export function creating(weight: number, write: (args: Arguments) => Write): Call {
  return writing('create', weight, write, (app, [name, id, fields]) => app[name].create(fields).orThrow(id))
}

export function updating(weight: number, write: (args: Arguments) => Write): Call {
  return writing('update', weight, write, (app, [name, id, fields]) => app[name].update({ id }, fields))
}

/** A call that comes down to one create or update. */
export function writing(
  kind: 'create' | 'update',
  weight: number,
  write: (args: Arguments) => Write,
  run: (app: App, write: Write) => unknown,
): Call {
  return {
    weight,
    run: (app, args) => run(app, write(args)),
    model: (model, args) => model[kind](...write(args)),
    claims: (args) => [write(args)].map(([name, id, fields]) => ({ kind, name, id, fields })),
  }
}

/** As a write sees it. `find` may answer from memory while an event is on its way. */
export function isStored(app: App, name: Name, id: string): boolean {
  try {
    return !!app[name].update({ id }, {})
  } catch (error) {
    if (error instanceof RecordNotFoundError) return false
    throw error
  }
}

export function ignoring(call: Call): Call {
  const run: Call['run'] = (app, ...rest) => app.history.ignore(() => void call.run(app, ...rest))
  return { ...call, run, isAlone: true, inHistory: 'ignored' }
}

const WORDS = ['Éclair', 'apple', 'apricot']

/** Up to three lines. */
export const linesOf = (value: number) =>
  [1, 2, 3].slice(value % 4).map((n) => ({ text: WORDS[Math.floor(value / n) % 3]!, qty: (value * n + n) % 5 }))
