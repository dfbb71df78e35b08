import { QuotaError, StorageUnavailableError } from 'localrecord'
import type { ReactElement } from 'react'
import { explain } from '../data/notices.js'

/** Why the last round failed, which may be the storage and not the server. */
export function Failure({ error }: { readonly error: Error }): ReactElement {
  return (
    <div className="notice" role="alert">
      {error instanceof QuotaError || error instanceof StorageUnavailableError ? (
        <p>{explain(error)}</p>
      ) : (
        <p>
          The server cannot be reached, so your changes wait in this browser. To start one, run{' '}
          <code>npm run demo:backend</code>.
        </p>
      )}
    </div>
  )
}
