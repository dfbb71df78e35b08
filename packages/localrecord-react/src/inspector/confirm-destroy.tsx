import { previewDestroy } from 'localrecord'
import { type ReactElement, useContext } from 'react'
import { Confirm } from './confirm.js'
import { AsStepContext } from './own-history.js'
import { type Collection, countOf, messageOf, nameOf, type Row } from './sources.js'
import { titleOf } from './text.js'

export interface Doomed {
  readonly record: Row
  readonly consequences: readonly string[]
  readonly refusal?: string
}

/** Tries the destroy and takes it back, so it belongs in an event handler and not in a render. */
export function foresee(collection: Collection, record: Row): Doomed {
  try {
    const consequences = previewDestroy(collection, record).flatMap(({ collection: name, destroyed, nullified }, i) => {
      const others = destroyed.length - (i ? 0 : 1)
      const of = `of ${nameOf({ name })}`
      return [
        ...(others ? [`${countOf(others, 'record')} ${of} will be destroyed with it.`] : []),
        ...(nullified.length ? [`${countOf(nullified.length, 'record')} ${of} will lose a reference.`] : []),
      ]
    })
    return { record, consequences }
  } catch (error) {
    return { record, consequences: [], refusal: messageOf(error) }
  }
}

interface Props {
  readonly collection: Collection
  readonly doomed: Doomed
  readonly onClose: () => void
}

export function ConfirmDestroy({
  collection,
  doomed: { record, consequences, refusal },
  onClose,
}: Props): ReactElement {
  const asStep = useContext(AsStepContext)
  return (
    <Confirm
      title={`Destroy “${titleOf(record)}”?`}
      actions={
        refusal ? {} : { Destroy: () => asStep({ kind: 'destroy', collection }, () => collection.destroy(record)) }
      }
      onClose={onClose}
    >
      {consequences.map((text) => (
        <p key={text}>{text}</p>
      ))}
      {refusal ? (
        <p className="lri-error" role="alert">
          {refusal}
        </p>
      ) : (
        <p>Undo brings it back, for as long as the inspector stays open.</p>
      )}
    </Confirm>
  )
}
