import { type ReactElement, useContext } from 'react'
import { useRecord } from '../hooks.js'
import { applyEdits, changesFrom } from './edits.js'
import { blankObject, type Fields } from './fields.js'
import { Form, type Submission } from './form.js'
import { AsStepContext } from './own-history.js'
import { isCollection, nameOf, type Row, type Source } from './sources.js'

interface Props {
  readonly source: Source
  readonly fields: Fields
  /** The record as it was when the form opened. None for a new one. */
  readonly opened: Row | undefined
  readonly onClose: () => void
}

/** The form for a sound record, or a new one. */
export function RecordForm({ source, fields, opened, onClose }: Props): ReactElement {
  const asStep = useContext(AsStepContext)
  const stored = useRecord(source, opened?.id)
  // Fields that the user has not touched go on following other tabs.
  const base = stored ?? opened ?? blankObject(fields)

  function save({ editsFor, newId }: Submission): void {
    if (!isCollection(source)) return
    const edits = editsFor(base)
    asStep(source, () => {
      if (stored) source.createProperty(stored, (current) => changesFrom(current, edits))
      else source.create(applyEdits(base, edits)).orThrow(newId)
    })
  }

  return (
    <Form
      title={`${opened ? (isCollection(source) ? 'Edit' : 'View') : 'New'} record of ${nameOf(source)}`}
      source={source}
      fields={fields}
      id={opened?.id}
      base={base}
      goneMessage={opened && !stored ? 'This record was destroyed meanwhile.' : undefined}
      onSave={save}
      onClose={onClose}
    />
  )
}
