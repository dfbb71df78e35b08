import { type Id, type Issue, ValidationError } from 'localrecord'
import { type ReactElement, useState } from 'react'
import { AddField } from './add-field.js'
import { blank } from './blank.js'
import { applyEdits, type Edit, isOvertaken, startsWith, withEdit } from './edits.js'
import { FieldEditors } from './field-editor.js'
import type { Variants } from './fields.js'
import { Modal } from './modal.js'
import { moveTo } from './move.js'
import { isCollection, messageOf, type Source, type Values } from './sources.js'
import { useVariant } from './use-variant.js'
import { startingVariant } from './variants.js'

/** What the user asks to have saved. */
export interface Submission {
  /** The edits to make to `current`. Throws if one would undo a change to a list that the user has not been told of. */
  readonly editsFor: (current: Readonly<Values>) => readonly Edit[]
  /** The id that was typed for a new record, if any. */
  readonly newId: string | undefined
}

interface Props {
  readonly title: string
  readonly source: Source
  readonly variants: Variants
  /** None for a new record. */
  readonly id: Id | undefined
  /** What the edits are shown on top of. */
  readonly base: Readonly<Values>
  /** Why the stored record is invalid, when the form is there to mend it. */
  readonly damage?: readonly Issue[]
  /** Why nothing can be saved any more. */
  readonly goneMessage: string | undefined
  /** What it throws is shown, and keeps the form open. */
  readonly onSave: (submission: Submission) => void
  readonly onClose: () => void
}

const OVERTAKEN = 'This list was changed elsewhere while you were editing it. Save again to replace it with yours.'

/** Collects edits to a record, and shows each issue at its field. */
export function Form({
  title,
  source,
  variants: known,
  id,
  base,
  damage,
  goneMessage,
  onSave,
  onClose,
}: Props): ReactElement {
  const [variants, setVariants] = useState(known)
  // A new record's blanks come from a move, so that those of a variant that is left do not pass for typed.
  const [edits, setEdits] = useState<readonly Edit[]>(() =>
    id === undefined ? [{ path: [], move: moveTo(startingVariant(known), known) }] : [],
  )
  const [lastIssues, setIssues] = useState<readonly Issue[]>(damage ?? [])
  const [newId, setNewId] = useState('')
  const values = applyEdits(base, edits)
  const variant = useVariant(variants, values)
  const { fields } = variant
  const isGone = goneMessage !== undefined
  const isMending = damage !== undefined
  const issues = isGone ? [] : lastIssues
  const isWritable = isCollection(source)

  function onEdit(edit: Edit): void {
    setEdits((earlier) => withEdit(earlier, base, edit))
    // What is said of the whole record stays until the next save, even after a move.
    setIssues((earlier) => earlier.filter(({ path }) => !path.length || !startsWith(path, edit.path)))
  }

  function editsFor(current: Readonly<Values>): readonly Edit[] {
    const overtaken = edits.filter((edit) => isOvertaken(edit, current))
    if (!overtaken.length) return edits
    setEdits(edits.map((edit) => (overtaken.includes(edit) ? { ...edit, was: undefined } : edit)))
    throw new ValidationError(
      source.name,
      overtaken.map(({ path }) => ({ path: [...path], code: 'invalid', message: OVERTAKEN })),
    )
  }

  function save(form: HTMLFormElement): void {
    // Half-typed dates and numbers would be saved as empty. Bounds are the schema's to report.
    const unfinished = [...form.querySelectorAll('input')].find(
      ({ validity }) => validity.badInput || validity.patternMismatch,
    )
    if (!isWritable || isGone || (unfinished && !unfinished.reportValidity())) return
    try {
      onSave({ editsFor, newId: newId || undefined })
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

  const hasEditor = (key: string | number | undefined): boolean =>
    key !== undefined && key !== 'id' && (isMending || fields.has(String(key)) || Object.hasOwn(values, key))
  const general = issues.filter(({ path: [key] }) => !hasEditor(key))
  return (
    <Modal title={title} onClose={onClose}>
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
            readOnly={id !== undefined}
            placeholder="Made for you if left empty"
            value={id ?? newId}
            onChange={({ target }) => setNewId(target.value)}
          />
        </label>
        <fieldset disabled={!isWritable}>
          <FieldEditors
            variant={variant}
            values={values}
            path={[]}
            issues={issues}
            isMending={isMending}
            onEdit={onEdit}
          />
        </fieldset>
        {isWritable && !source.options.schema && (
          <AddField
            onAdd={(name, field) => {
              if (fields.has(name) || Object.hasOwn(values, name)) return
              setVariants([new Map(fields).set(name, field)])
              onEdit({ path: [name], value: blank(field) })
            }}
          />
        )}
        {isGone && (
          <p className="lri-error" role="alert">
            {goneMessage} Copy what you need: it cannot be saved.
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
