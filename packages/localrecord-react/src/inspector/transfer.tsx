import { exportData, importData, type ImportOptions } from 'localrecord'
import { type ReactElement, useContext, useRef, useState } from 'react'
import { Confirm } from './confirm.js'
import { AsStepContext } from './own-history.js'
import { type Collection, countOf, messageOf } from './sources.js'

function download(text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }))
  Object.assign(document.createElement('a'), { href, download: 'localrecord-export.json' }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}

/** Export and import of every collection on show. */
export function Transfer({ collections }: { readonly collections: readonly Collection[] }): ReactElement {
  const asStep = useContext(AsStepContext)
  const picker = useRef<HTMLInputElement>(null)
  const [file, setFile] = useState<{ name: string; bytes: ArrayBuffer }>()
  const [status, setStatus] = useState('')
  const fail = (error: unknown): void => setStatus(messageOf(error))

  function load(mode: NonNullable<ImportOptions['mode']>): void {
    let count = 0
    asStep({ kind: 'import' }, () => {
      count = importData(collections, file!.bytes, { mode })
    })
    setStatus(`Imported ${countOf(count, 'record')}.`)
  }

  function save(): void {
    try {
      download(exportData(collections))
    } catch (error) {
      fail(error)
    }
  }

  return (
    <div className="lri-row">
      <output>{status}</output>
      <button type="button" onClick={save}>
        Export
      </button>
      <button type="button" onClick={() => picker.current?.click()}>
        Import
      </button>
      <input
        ref={picker}
        type="file"
        hidden
        aria-label="File to import"
        accept=".json,application/json"
        onChange={({ target }) => {
          const chosen = target.files?.[0]
          chosen?.arrayBuffer().then((bytes) => setFile({ name: chosen.name, bytes }), fail)
          // So that choosing the same file again counts as a change.
          target.value = ''
          setStatus('')
        }}
      />
      {file && (
        <Confirm
          title={`Import ${file.name}?`}
          actions={{ Merge: () => load('merge'), Replace: () => load('replace') }}
          onClose={() => setFile(undefined)}
        >
          <p>
            Merge overwrites the records that the file names and keeps the others. Replace removes the others, and
            cannot be undone.
          </p>
        </Confirm>
      )}
    </div>
  )
}
