import type { Issue } from 'localrecord'
import { type ReactElement, useId, useState } from 'react'
import { blank } from './blank.js'
import { type Edit, type Path, REMOVED, startsWith } from './edits.js'
import { type Field, type Fields, fitted, type Variants } from './fields.js'
import { Input } from './inputs.js'
import { moveTo } from './move.js'
import { Replacements } from './replacements.js'
import type { Values } from './sources.js'
import { own } from './text.js'
import { type ShownVariant, useVariant } from './use-variant.js'
import { VariantPicker } from './variant-picker.js'

interface Shared {
  readonly path: Path
  readonly issues: readonly Issue[]
  /** Whether the record is invalid, so that a value may be missing, of the wrong kind, or not wanted at all. */
  readonly isMending: boolean
  readonly onEdit: (edit: Edit) => void
}

interface ObjectProps extends Shared {
  /** None for the record itself. */
  readonly label?: string
  readonly values: Values
}

/** The choice of variant, then an editor for each field that is declared or present, and when mending for each that an issue names. */
export function FieldEditors({
  variant,
  label,
  values,
  path,
  ...shared
}: ObjectProps & { readonly variant: ShownVariant }): ReactElement {
  const { variants, current, fields, discriminators, rivals, hold, variantAfter } = variant
  const named = (shared.isMending ? shared.issues : [])
    .filter((issue) => issue.path.length > path.length && startsWith(issue.path, path))
    .map((issue) => String(issue.path[path.length]))
  const keys = new Set([...fields.keys(), ...Object.keys(values), ...named])
  if (!path.length) keys.delete('id')

  function move(target: Fields): void {
    hold(target)
    shared.onEdit({ path, move: moveTo(target, variants) })
  }

  function onEdit(edit: Edit): void {
    shared.onEdit(edit)
    const key = String(edit.path[path.length])
    const target = discriminators.has(key) ? variantAfter(key, edit.value) : current
    if (target && target !== current) move(target)
    else if (current) hold(current)
  }

  const editorFor = (key: string): ReactElement => (
    <FieldEditor
      // A discriminator keeps the focus through a move. Any other input may be of another kind after one.
      key={`${discriminators.has(key) ? '' : variants.indexOf(current!)} ${key}`}
      {...shared}
      label={key}
      path={[...path, key]}
      field={discriminators.get(key) ?? fields.get(key) ?? { kind: 'unknown', optional: true }}
      value={own(values, key)}
      isRemovable={
        !fields.has(key) && Object.hasOwn(values, key) && (shared.isMending || variants.some((other) => other.has(key)))
      }
      onEdit={onEdit}
    />
  )
  return (
    <>
      {[...discriminators.keys()].map(editorFor)}
      {current && rivals.length > 1 && (
        <VariantPicker owner={label} variants={rivals} current={current} onPick={move} />
      )}
      {[...keys].filter((key) => !discriminators.has(key)).map(editorFor)}
    </>
  )
}

function ObjectEditor({ variants, ...props }: ObjectProps & { readonly variants: Variants }): ReactElement {
  return <FieldEditors {...props} variant={useVariant(variants, props.values)} />
}

interface EditorProps extends Shared {
  readonly label: string
  readonly field: Field
  readonly value: unknown
  readonly isRemovable?: boolean
}

function FieldEditor({ label, field: declared, value, isRemovable = false, ...shared }: EditorProps): ReactElement {
  const { path, issues, isMending, onEdit } = shared
  const id = useId()
  // An input that the user has emptied stays the kind that it was.
  const [emptied, setEmptied] = useState<Field>()
  // Elements shift when one is removed, and must not inherit what the editor in their new place remembers.
  const [removals, setRemovals] = useState(0)
  const field = (value == null && emptied) || fitted(declared, value)
  function set(next: unknown): void {
    setEmptied(next == null ? field : undefined)
    onEdit({ path, value: next })
  }
  const hasChildren = (field.kind === 'array' || field.kind === 'object') && value != null
  const hasEditor = (step: Path[number] | undefined): boolean =>
    hasChildren && step !== undefined && (field.kind === 'object' || Object.hasOwn(value, step))
  const problems = issues.filter((issue) => startsWith(issue.path, path) && !hasEditor(issue.path[path.length]))
  const error = problems.length > 0 && (
    <p id={`${id}-error`} className="lri-error" role="alert">
      {problems.map(({ message }) => message).join(' ')}
    </p>
  )
  const replacements = (isMending || isRemovable) && (
    <Replacements
      label={label}
      declared={declared}
      shown={field}
      isMissing={value == null}
      isRefused={problems.length > 0}
      onReplace={(wanted) => {
        setEmptied(wanted)
        onEdit({ path, value: blank({ ...wanted, initial: undefined }, true) })
        // The button goes, so the keyboard moves to the new input once that is there.
        setTimeout(() => document.getElementById(id)?.focus())
      }}
      onRemove={isRemovable ? () => onEdit({ path, value: REMOVED }) : undefined}
    />
  )

  if (field.kind !== 'array' && field.kind !== 'object') {
    const ties = { id, 'aria-invalid': !!error, 'aria-describedby': error ? `${id}-error` : undefined }
    return (
      <div className={field.kind === 'boolean' ? 'lri-field lri-check' : 'lri-field'}>
        <label htmlFor={id}>{label}</label>
        <Input field={field} label={label} value={value} ties={ties} onChange={set} />
        {error}
        {replacements}
      </div>
    )
  }

  const items = (value ?? []) as unknown[]
  return (
    <fieldset id={id} tabIndex={-1} className="lri-group">
      <legend>{label}</legend>
      {field.kind === 'object' && hasChildren && (
        <ObjectEditor {...shared} label={label} variants={field.variants()} values={value as Values} />
      )}
      {field.kind === 'array' &&
        items.map((item, i) => (
          <div key={i} className="lri-item">
            <FieldEditor
              key={removals}
              {...shared}
              label={`${label} ${i + 1}`}
              path={[...path, i]}
              field={field.item()}
              value={item}
            />
            <button
              type="button"
              aria-label={`Remove ${label} ${i + 1}`}
              onClick={() => {
                setRemovals(removals + 1)
                set(items.filter((_, at) => at !== i))
              }}
            >
              Remove
            </button>
          </div>
        ))}
      <div className="lri-row">
        {(field.kind === 'array' ? field.item().kind !== 'file' : !hasChildren) && (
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
      {replacements}
    </fieldset>
  )
}
