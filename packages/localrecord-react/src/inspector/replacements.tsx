import type { ReactElement } from 'react'
import { BASIC_KINDS, type Field } from './fields.js'

interface Props {
  readonly label: string
  readonly declared: Field
  /** The field that is on show, which follows the value. */
  readonly shown: Field
  readonly isMissing: boolean
  readonly isRefused: boolean
  readonly onReplace: (field: Field) => void
  readonly onRemove: (() => void) | undefined
}

const NOUNS: Partial<Record<Field['kind'], string>> = {
  text: 'text',
  number: 'a number',
  bigint: 'a BigInt',
  boolean: 'a checkbox',
  date: 'a date',
  reference: 'a reference',
  array: 'a list',
  object: 'an object',
}

/** The values that an input cannot be given by an edit, since it looks the same with no value at all. */
const EMPTY: Partial<Record<Field['kind'], string>> = { text: 'empty text', boolean: 'false', array: 'an empty list' }

function offersFor({ declared, shown, isMissing, isRefused }: Props): { field: Field; text: string }[] {
  const guesses: readonly Field[] = isRefused ? BASIC_KINDS.map((kind) => ({ kind })) : []
  const others = (declared.kind === 'unknown' ? guesses : [declared])
    .filter(({ kind }) => kind !== shown.kind && NOUNS[kind])
    .map((field) => ({ field, text: `Replace with ${NOUNS[field.kind]}` }))
  const empty = isMissing && isRefused && EMPTY[shown.kind]
  return empty ? [{ field: shown, text: `Set to ${empty}` }, ...others] : others
}

/** The ways to mend a value that typing cannot. It stays on show as it is stored until the user picks one. */
export function Replacements(props: Props): ReactElement {
  const { label, onReplace, onRemove } = props
  return (
    <div className="lri-row">
      {offersFor(props).map(({ field, text }) => (
        <button key={text} type="button" aria-label={`${text}: ${label}`} onClick={() => onReplace(field)}>
          {text}
        </button>
      ))}
      {onRemove && (
        <button type="button" aria-label={`Remove field: ${label}`} onClick={onRemove}>
          Remove field
        </button>
      )}
    </div>
  )
}
