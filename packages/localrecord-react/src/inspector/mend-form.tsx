import { type Id, type Issue, repair } from 'localrecord'
import { type ReactElement, useContext } from 'react'
import { applyEdits } from './edits.js'
import type { Variants } from './fields.js'
import { Form } from './form.js'
import { AsStepContext } from './own-history.js'
import { type Collection, nameOf } from './sources.js'
import type { Invalid } from './use-damage.js'

interface Props {
  readonly collection: Collection
  readonly id: Id
  readonly variants: Variants
  /** The record as it was when the form opened. */
  readonly opened: Invalid
  /** The record as it was last read. None once it is no longer invalid. */
  readonly stored: Invalid | undefined
  readonly onClose: () => void
}

const UNMIGRATED: Issue = {
  path: [],
  code: 'invalid',
  message:
    'If a migration failed, these are the fields of an older version. Saving stores them as the current version.',
}

/** The form for a record that fails its schema or a migration. */
export function MendForm({ collection, id, variants, opened, stored, onClose }: Props): ReactElement {
  const asStep = useContext(AsStepContext)
  // A migration that throws gives one issue, about the whole record.
  const mayBeUnmigrated = collection.options.migrations?.length && opened.issues.every(({ path }) => !path.length)
  return (
    <Form
      title={`Mend record of ${nameOf(collection)}`}
      source={collection}
      variants={variants}
      id={id}
      base={(stored ?? opened).attributes}
      damage={mayBeUnmigrated ? [...opened.issues, UNMIGRATED] : opened.issues}
      goneMessage={stored ? undefined : 'This record was mended, discarded or replaced meanwhile.'}
      onSave={({ editsFor }) =>
        asStep({ kind: 'mend', collection }, () =>
          repair(collection, id, (current) => applyEdits(current, editsFor(current))),
        )
      }
      onClose={onClose}
    />
  )
}
