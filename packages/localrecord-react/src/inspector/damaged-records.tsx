import type { Damaged, Id } from 'localrecord'
import { type ReactElement, useState } from 'react'
import { Confirm } from './confirm.js'
import type { Variants } from './fields.js'
import { MendForm } from './mend-form.js'
import { variantsOf } from './source-fields.js'
import { type Collection, countOf } from './sources.js'
import { type Invalid, LISTED, useDamage } from './use-damage.js'

const REASONS: Record<Damaged['reason'], string> = {
  unreadable: 'cannot be read',
  invalid: 'fails its schema or a migration',
  newer: 'comes from a newer version of the app',
}

export function DamagedRecords({ collection }: { readonly collection: Collection }): ReactElement {
  const [mending, setMending] = useState<{ id: Id; opened: Invalid; variants: Variants }>()
  const [doomed, setDoomed] = useState<Id>()
  const [damaged, refresh] = useDamage(collection, mending?.id)
  return (
    <>
      {damaged.length > 0 && (
        <div className="lri-damage">
          <h3>{countOf(damaged.length, 'damaged record')}</h3>
          {damaged.slice(0, LISTED).map(({ id, reason, text, message, invalid }) => (
            <div key={id} className="lri-damaged">
              <label className="lri-field">
                {`“${id}” ${REASONS[reason]}`}
                <textarea readOnly rows={2} value={text} />
              </label>
              {message && <p className="lri-error">{message}</p>}
              <div className="lri-row">
                {invalid && (
                  <button
                    type="button"
                    aria-label={`Mend ${id}`}
                    onClick={() => setMending({ id, opened: invalid, variants: variantsOf(collection) })}
                  >
                    Mend
                  </button>
                )}
                <button type="button" aria-label={`Discard ${id}`} onClick={() => setDoomed(id)}>
                  Discard
                </button>
              </div>
            </div>
          ))}
          {damaged.length > LISTED && <p>The first {LISTED} are shown. An export holds them all.</p>}
          {doomed !== undefined && (
            <Confirm
              title={`Discard “${doomed}”?`}
              actions={{ Discard: () => [collection.discardDamaged(doomed), refresh()] }}
              onClose={() => setDoomed(undefined)}
            >
              <p>Its text leaves the storage for good. Copy it first if it may be needed.</p>
            </Confirm>
          )}
        </div>
      )}
      {/* Outside the list, so that what was typed stays on show if the record is mended elsewhere. */}
      {mending && (
        <MendForm
          collection={collection}
          {...mending}
          stored={damaged.find(({ id }) => id === mending.id)?.invalid}
          onClose={() => {
            setMending(undefined)
            refresh()
          }}
        />
      )}
    </>
  )
}
