import { type ReactElement, useContext } from 'react'
import { useRecord } from '../hooks.js'
import { applyEdits, changesFrom, type Edit } from './edits.js'
import type { Variants } from './fields.js'
import { Form, type Submission } from './form.js'
import { AsStepContext } from './own-history.js'
import { type Collection, isCollection, nameOf, type Row, type Source } from './sources.js'

interface Props {
  readonly source: Source
  readonly variants: Variants
  /** The record as it was when the form opened. None for a new one. */
  readonly opened: Row | undefined
  readonly onClose: () => void
}

function saveEdits(collection: Collection, record: Row, edits: readonly Edit[]): void {
  // The function gets what is stored, which this tab may not have heard of yet.
  collection.createProperty(record, (current) => {
    const edited = applyEdits(current, edits)
    if (Object.keys(current).every((key) => Object.hasOwn(edited, key))) return changesFrom(current, edited)
    // A merge cannot take a field away.
    collection.replace(current, edited)
    return {}
  })
}

/** The form for a sound record, or a new one. */
export function RecordForm({ source, variants, opened, onClose }: Props): ReactElement {
  const asStep = useContext(AsStepContext)
  const stored = useRecord(source, opened?.id)
  // Fields that the user has not touched go on following other tabs.
  const base = stored ?? opened ?? {}

  function save({ editsFor, newId }: Submission): void {
    if (!isCollection(source)) return
    const edits = editsFor(base)
    asStep({ kind: stored ? 'edit' : 'create', collection: source }, () => {
      if (stored) saveEdits(source, stored, edits)
      else source.create(applyEdits(base, edits)).orThrow(newId)
    })
  }

  return (
    <Form
      title={`${opened ? (isCollection(source) ? 'Edit' : 'View') : 'New'} record of ${nameOf(source)}`}
      source={source}
      variants={variants}
      id={opened?.id}
      base={base}
      goneMessage={opened && !stored ? 'This record was destroyed meanwhile.' : undefined}
      onSave={save}
      onClose={onClose}
    />
  )
}
