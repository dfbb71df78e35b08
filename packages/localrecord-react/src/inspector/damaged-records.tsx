import type { Damaged, Id } from 'localrecord'
import { type ReactElement, useCallback, useState } from 'react'
import { Confirm } from './confirm.js'
import { type Collection, countOf } from './sources.js'
import { usePolled } from './use-polled.js'

const REASONS: Record<Damaged['reason'], string> = {
  unreadable: 'cannot be read',
  invalid: 'fails its schema or a migration',
  newer: 'comes from a newer version of the app',
}

const SHOWN = 20

export function DamagedRecords({ collection }: { readonly collection: Collection }): ReactElement | null {
  const [damaged, refresh] = usePolled(
    useCallback(() => collection.damaged(), [collection]),
    1000,
  )
  const [doomed, setDoomed] = useState<Id>()
  if (!damaged?.length) return null
  return (
    <div className="lri-damage">
      <h3>{countOf(damaged.length, 'damaged record')}</h3>
      {damaged.slice(0, SHOWN).map(({ id, reason, text }) => (
        <div key={id} className="lri-item">
          <label className="lri-field">
            {`“${id}” ${REASONS[reason]}`}
            <textarea readOnly rows={1} value={text} />
          </label>
          <button type="button" aria-label={`Discard ${id}`} onClick={() => setDoomed(id)}>
            Discard
          </button>
        </div>
      ))}
      {damaged.length > SHOWN && <p>The first {SHOWN} are shown. An export holds them all.</p>}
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
  )
}
