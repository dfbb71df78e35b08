import { type Issue, ValidationError } from 'localrecord'
import { type ReactElement, useState } from 'react'
import { useRecord } from '../hooks.js'
import { applyEdits, changesFrom, type Edit, isOvertaken, startsWith, withEdit } from './edits.js'
import { FieldEditors } from './field-editor.js'
import { blank, blankObject, type Field, type Fields } from './fields.js'
import { Modal } from './modal.js'
import { isCollection, messageOf, nameOf, type Row, type Source } from './sources.js'

interface Props {
  readonly source: Source
  readonly fields: Fields
  /** The record as it was when the form opened. None for a new one. */
  readonly opened: Row | undefined
  readonly onClose: () => void
}

const NEW_KINDS = ['text', 'number', 'boolean', 'date'] as const

/** Lets a collection with no schema gain a field, which is the only way to start an empty one. */
function AddField({ onAdd }: { readonly onAdd: (name: string, field: Field) => void }): ReactElement {
  const [name, setName] = useState('')
  const [kind, setKind] = useState<(typeof NEW_KINDS)[number]>('text')
  function add(): void {
    onAdd(name, { kind })
    setName('')
  }
  return (
    <div className="lri-row">
      <input
        aria-label="New field's name"
        placeholder="New field"
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
      <select
        aria-label="New field's kind"
        value={kind}
        onChange={({ target }) => setKind(target.value as typeof kind)}
      >
        {NEW_KINDS.map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
      <button type="button" disabled={!name || name === 'id'} onClick={add}>
        Add field
      </button>
    </div>
  )
}

export function RecordForm({ source, fields: known, opened, onClose }: Props): ReactElement {
  const stored = useRecord(source, opened?.id)
  const [fields, setFields] = useState(known)
  const [edits, setEdits] = useState<readonly Edit[]>([])
  const [lastIssues, setIssues] = useState<readonly Issue[]>([])
  const [id, setId] = useState('')
  // Fields that the user has not touched go on following other tabs.
  const base = stored ?? opened ?? blankObject(fields)
  const values = applyEdits(base, edits)
  const isGone = opened && !stored
  const issues = isGone ? [] : lastIssues
  const isWritable = isCollection(source)

  function onEdit(edit: Edit): void {
    setEdits((earlier) => withEdit(earlier, base, edit))
    setIssues((earlier) => earlier.filter(({ path }) => !startsWith(path, edit.path)))
  }

  function save(form: HTMLFormElement): void {
    // Half-typed dates and numbers would be saved as empty. Bounds are the schema's to report.
    const unfinished = [...form.querySelectorAll('input')].find(
      ({ validity }) => validity.badInput || validity.patternMismatch,
    )
    if (!isWritable || isGone || (unfinished && !unfinished.reportValidity())) return
    const overtaken = edits.filter((edit) => isOvertaken(edit, base))
    if (overtaken.length) {
      const message = 'This list was changed elsewhere while you were editing it. Save again to replace it with yours.'
      setIssues(overtaken.map(({ path }) => ({ path: [...path], code: 'invalid', message })))
      setEdits(edits.map((edit) => (overtaken.includes(edit) ? { ...edit, was: undefined } : edit)))
      return
    }
    try {
      if (stored) source.createProperty(stored, (current) => changesFrom(current, edits))
      else source.create(values).orThrow(id || undefined)
      onClose()
    } catch (error) {
      const found =
        error instanceof ValidationError
          ? error.errors
          : [{ path: [], code: 'invalid', message: messageOf(error) } satisfies Issue]
      setIssues(found)
      // Once they are shown: the first may be far up a long form.
      setTimeout(() => form.querySelector<HTMLElement>('[aria-invalid=true]')?.focus())
    }
  }

  const general = issues.filter(
    ({ path: [key] }) => key === undefined || key === 'id' || !(fields.has(String(key)) || Object.hasOwn(values, key)),
  )
  return (
    <Modal title={`${opened ? (isWritable ? 'Edit' : 'View') : 'New'} record of ${nameOf(source)}`} onClose={onClose}>
      <form
        noValidate
        onSubmit={(event) => {
          event.preventDefault()
          event.stopPropagation()
          save(event.currentTarget)
        }}
      >
        <label className="lri-field">
          id
          <input
            readOnly={!!opened}
            placeholder="Made for you if left empty"
            value={opened?.id ?? id}
            onChange={({ target }) => setId(target.value)}
          />
        </label>
        <fieldset disabled={!isWritable}>
          <FieldEditors fields={fields} values={values} path={[]} issues={issues} onEdit={onEdit} />
        </fieldset>
        {isWritable && !source.options.schema && (
          <AddField
            onAdd={(name, field) => {
              if (fields.has(name) || Object.hasOwn(values, name)) return
              setFields(new Map(fields).set(name, field))
              onEdit({ path: [name], value: blank(field) })
            }}
          />
        )}
        {isGone && (
          <p className="lri-error" role="alert">
            This record was destroyed meanwhile. Copy what you need: it cannot be saved.
          </p>
        )}
        {general.map(({ path, message }) => (
          <p key={`${path.join()} ${message}`} className="lri-error" role="alert">
            {[path.join('.'), message].filter(Boolean).join(': ')}
          </p>
        ))}
        <div className="lri-row lri-end">
          <button type="button" onClick={onClose}>
            {isWritable ? 'Cancel' : 'Close'}
          </button>
          {isWritable && (
            <button type="submit" className="lri-primary" disabled={isGone}>
              Save
            </button>
          )}
        </div>
      </form>
    </Modal>
  )
}
