import { exportData, importData } from 'localrecord'
import { type ReactElement, useRef, useState } from 'react'
import { projects, tasks } from '../data/collections.js'
import { toInputValue } from '../data/dates.js'
import { files } from '../data/photos.js'
import { writeLarge } from '../data/storage.js'
import { countOf } from '../ui/count.js'
import type { Run } from './use-outcome.js'

function download(blob: Blob, extension: string): string {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(blob)
  link.download = `planner-${toInputValue(new Date())}.${extension}`
  link.click()
  // Once the browser has begun to save it.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
  return `Exported ${link.download}.`
}

function describeMissing(ids: readonly string[]): string {
  const count = tasks.count(({ photo }) => !!photo && ids.includes(photo.full.id))
  return count ? ` It lacks ${countOf(count, 'photo')}.` : ''
}

/** A zip if there are photos, and else the records alone. */
async function exportFile(): Promise<string> {
  const records = exportData([projects, tasks])
  if (!records.includes('"lrf_')) return download(new Blob([records], { type: 'application/json' }), 'json')
  const { zip, missing } = await (await import('../data/zip.js')).exportZip([projects, tasks], files)
  return download(zip, 'zip') + describeMissing(missing)
}

async function recordsIn(file: File): Promise<{ records: Blob; missing: string[] }> {
  const isZip = (await file.slice(0, 2).text()) === 'PK'
  return isZip ? (await import('../data/zip.js')).unpackZip(file, files) : { records: file, missing: [] }
}

export function Backup({ run }: { readonly run: Run }): ReactElement {
  const picker = useRef<HTMLInputElement>(null)
  const [replaces, setReplaces] = useState(false)

  async function importFile(file: File): Promise<string> {
    const { records, missing } = await recordsIn(file)
    // Bytes rather than text, so that the library can tell the encoding.
    const bytes = await records.arrayBuffer()
    const count = await writeLarge(() => importData([projects, tasks], bytes, { mode: replaces ? 'replace' : 'merge' }))
    return `Imported ${countOf(count, 'record')}.${describeMissing(missing)}`
  }

  return (
    <div className="row">
      <button onClick={() => run(exportFile)}>Export</button>
      <button onClick={() => picker.current?.click()}>Import</button>
      <label className="choice">
        <input type="checkbox" checked={replaces} onChange={({ target }) => setReplaces(target.checked)} />
        Import replaces all that is here
      </label>
      <input
        ref={picker}
        type="file"
        hidden
        aria-label="Backup file"
        accept=".json,.zip,application/json,application/zip"
        onChange={({ target }) => {
          const file = target.files?.[0]
          if (file) run(() => importFile(file))
          target.value = ''
        }}
      />
    </div>
  )
}
