import type { Issue } from 'localrecord'
import { type ReactElement, useId, useState } from 'react'
import { type Edit, type Path, startsWith } from './edits.js'
import { blank, type Field, type Fields, fitted } from './fields.js'
import { Input } from './inputs.js'
import type { Values } from './sources.js'
import { own } from './text.js'

interface Shared {
  readonly path: Path
  readonly issues: readonly Issue[]
  readonly onEdit: (edit: Edit) => void
}

/** An editor for each field that is declared or present. */
export function FieldEditors({
  fields,
  values,
  path,
  ...shared
}: Shared & { readonly fields: Fields; readonly values: Values }): ReactElement {
  const keys = new Set([...fields.keys(), ...Object.keys(values).filter((key) => path.length || key !== 'id')])
  return (
    <>
      {[...keys].map((key) => (
        <FieldEditor
          key={key}
          {...shared}
          label={key}
          path={[...path, key]}
          field={fields.get(key) ?? { kind: 'unknown', optional: true }}
          value={own(values, key)}
        />
      ))}
    </>
  )
}

function FieldEditor({
  label,
  field: declared,
  value,
  ...shared
}: Shared & { readonly label: string; readonly field: Field; readonly value: unknown }): ReactElement {
  const { path, issues, onEdit } = shared
  const id = useId()
  // An input that the user has emptied stays the kind that it was.
  const [emptied, setEmptied] = useState<Field>()
  const field = (value == null && emptied) || fitted(declared, value)
  function set(next: unknown): void {
    setEmptied(next == null ? field : undefined)
    onEdit({ path, value: next })
  }
  const hasChildren = (field.kind === 'array' || field.kind === 'object') && value != null
  const problems = issues.filter(
    (issue) => startsWith(issue.path, path) && (!hasChildren || issue.path.length === path.length),
  )
  const error = problems.length > 0 && (
    <p id={`${id}-error`} className="lri-error" role="alert">
      {problems.map(({ message }) => message).join(' ')}
    </p>
  )

  if (field.kind !== 'array' && field.kind !== 'object') {
    const ties = { id, 'aria-invalid': !!error, 'aria-describedby': error ? `${id}-error` : undefined }
    return (
      <div className={field.kind === 'boolean' ? 'lri-field lri-check' : 'lri-field'}>
        <label htmlFor={id}>{label}</label>
        <Input field={field} label={label} value={value} ties={ties} onChange={set} />
        {error}
      </div>
    )
  }

  const items = (value ?? []) as unknown[]
  return (
    <fieldset className="lri-group">
      <legend>{label}</legend>
      {field.kind === 'object' && hasChildren && (
        <FieldEditors {...shared} fields={field.fields()} values={value as Values} />
      )}
      {field.kind === 'array' &&
        items.map((item, i) => (
          <div key={i} className="lri-item">
            <FieldEditor
              {...shared}
              label={`${label} ${i + 1}`}
              path={[...path, i]}
              field={field.item()}
              value={item}
            />
            <button
              type="button"
              aria-label={`Remove ${label} ${i + 1}`}
              onClick={() => set(items.filter((_, at) => at !== i))}
            >
              Remove
            </button>
          </div>
        ))}
      <div className="lri-row">
        {(field.kind === 'array' || !hasChildren) && (
          <button
            type="button"
            onClick={() => set(field.kind === 'array' ? [...items, blank(field.item(), true)] : blank(field, true))}
          >
            {field.kind === 'array' ? 'Add to' : 'Add'} {label}
          </button>
        )}
        {field.kind === 'object' && hasChildren && (field.nullable || field.optional) && (
          <button type="button" onClick={() => set(field.nullable ? null : undefined)}>
            Clear {label}
          </button>
        )}
      </div>
      {error}
    </fieldset>
  )
}
