// The shapes that `push` and `pull` may give. Anything else is an error, so that it never passes for success.
import { refuse } from '../errors.js'
import { type AnyRecord, type Id, isArray, isId, isObject, isPlain, isString, kindOf } from '../values/objects.js'
import type { Position } from './format.js'

export interface Refusal {
  readonly rejected: unknown
  readonly isGone?: true
}

export type Verdict = { readonly row?: AnyRecord } | Refusal

export interface Page {
  readonly rows: readonly AnyRecord[]
  readonly destroyed: readonly Id[]
  readonly isAll: boolean
  readonly cursor: Position[1]
  readonly more: boolean
}

function describe(value: unknown): string {
  if (isPlain(value)) return `{ ${Object.keys(value).slice(0, 8).join(', ')} }`
  return isString(value)
    ? `the text ${JSON.stringify(value.slice(0, 40))}`
    : isObject(value)
      ? kindOf(value)
      : String(value)
}

function requireRow(subject: string, row: unknown): AnyRecord {
  if (isObject(row) && isId(row.id)) return row as AnyRecord
  return refuse(subject, `a row must be an object with an id, and one is ${describe(row)}.`)
}

export function verdictOf(subject: string, answer: unknown): Verdict {
  if (answer === undefined) return {}
  if (isPlain(answer)) {
    if ((answer.rejected ?? false) !== false) return { rejected: answer.rejected }
    if (answer.gone === true) return { rejected: 'gone', isGone: true }
    if ('row' in answer) return { row: requireRow(subject, answer.row) }
  }
  return refuse(subject, `it must give nothing, { row }, { rejected } or { gone: true }, and gave ${describe(answer)}.`)
}

/** `asked` is the cursor that `pull` was given. */
export function pageOf(subject: string, answer: unknown, asked: Position[1]): Page {
  if (!isPlain(answer) || 'all' in answer === 'rows' in answer)
    refuse(subject, `it must give { rows } or { all }, and gave ${describe(answer)}.`)
  const check = (name: string, expected: string, holds: boolean): void => {
    if (!holds) refuse(subject, `${name} must be ${expected}, and is ${describe(answer[name])}.`)
  }
  const isAll = 'all' in answer
  const name = isAll ? 'all' : 'rows'
  const destroyed = answer.destroyed ?? []
  const cursor = answer.cursor ?? (isAll ? null : asked)
  const more = answer.more ?? false
  check(name, 'an array', isArray(answer[name]))
  check('destroyed', 'an array of ids', isArray(destroyed) && destroyed.every(isId))
  check('cursor', 'a string or a number', cursor === null || isId(cursor))
  check('more', isAll ? 'false beside all' : 'a boolean', more === false || (more === true && !isAll))
  check('cursor', 'a new one while there is more', !more || cursor !== asked)
  const rows = Array.from(answer[name] as unknown[], (row) => requireRow(subject, row))
  return { rows, destroyed, isAll, cursor, more } as unknown as Page
}
