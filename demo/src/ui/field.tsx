import type { Issue } from 'localrecord'
import { type ReactElement, useId } from 'react'

interface Ties {
  readonly id: string
  readonly 'aria-invalid': boolean
  readonly 'aria-describedby': string
}

interface Props {
  readonly label: string
  readonly name: string
  readonly issues: readonly Issue[]
  readonly children: (ties: Ties) => ReactElement
}

/** The message of the first issue with this field, or with the record as a whole. */
export function FieldError({
  id,
  name,
  issues,
}: {
  readonly id?: string
  readonly name?: string
  readonly issues: readonly Issue[]
}): ReactElement {
  return (
    <p id={id} className="error" role="alert">
      {issues.find(({ path }) => path[0] === name)?.message}
    </p>
  )
}

/** A labelled control, with its error beside it. */
export function Field({ label, name, issues, children }: Props): ReactElement {
  const id = useId()
  return (
    <div className={`field field-${name}`}>
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-invalid': issues.some(({ path }) => path[0] === name), 'aria-describedby': `${id}-error` })}
      <FieldError id={`${id}-error`} name={name} issues={issues} />
    </div>
  )
}
