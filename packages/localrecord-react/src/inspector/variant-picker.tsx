import { type ReactElement, useId } from 'react'
import type { Field, Fields } from './fields.js'
import { textOf } from './text.js'

interface Props {
  /** The label of the object. None for the record itself. */
  readonly owner: string | undefined
  readonly variants: readonly Fields[]
  readonly current: Fields
  readonly onPick: (variant: Fields) => void
}

function describe(field: Field): string {
  return field.kind === 'enum' ? field.choices.map((choice) => textOf(choice)).join(' or ') : field.kind
}

/** The fields that set a variant apart, with their kinds where the names alone do not. */
function nameOf(variant: Fields, variants: readonly Fields[]): string {
  const marks = [...variant].flatMap(([key, field]) => {
    const namesakes = variants.flatMap((fields) => fields.get(key) ?? [])
    if (namesakes.some((other) => describe(other) !== describe(field))) return `${key}: ${describe(field)}`
    return namesakes.length < variants.length ? key : []
  })
  return marks.join(', ') || 'the shared fields'
}

/** The choice among variants that no discriminator tells apart. */
export function VariantPicker({ owner, variants, current, onPick }: Props): ReactElement {
  const id = useId()
  return (
    <div className="lri-field">
      <label htmlFor={id}>{owner === undefined ? 'Variant' : `Variant of ${owner}`}</label>
      <select
        id={id}
        value={variants.indexOf(current)}
        onChange={({ target }) => onPick(variants[Number(target.value)]!)}
      >
        {variants.map((variant, i) => (
          <option key={i} value={i}>
            {`${i + 1}. ${nameOf(variant, variants)}`}
          </option>
        ))}
      </select>
    </div>
  )
}
