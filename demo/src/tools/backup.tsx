import { exportData, importData } from 'localrecord'
import { type ReactElement, useState } from 'react'
import { projects, tasks } from '../data/collections.js'
import { toInputValue } from '../data/dates.js'
import { files } from '../data/photos.js'
import { isBlocked, writeLarge } from '../data/storage.js'
import { countOf } from '../ui/count.js'
import { FileButton } from '../ui/file-button.js'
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

function describeMissing(lacker: string, isMissing: (id: string) => boolean): string {
  const count = tasks.count(({ photo }) => !!photo && isMissing(photo.full.id))
  return count ? ` ${lacker} lacks ${countOf(count, 'photo')}.` : ''
}

/** A zip if there are photos, and else the records alone. */
async function exportFile(): Promise<string> {
  const records = exportData([projects, tasks])
  if (isBlocked || !records.includes('"lrf_'))
    return download(new Blob([records], { type: 'application/json' }), 'json') + describeMissing('It', () => true)
  const { exportZip, MOST_BYTES } = await import('../data/zip.js')
  const { zip, missing } = await exportZip([projects, tasks], files)
  const warning = zip.size > MOST_BYTES ? ' It is over 2 GB, which is too large to import here.' : ''
  return download(zip, 'zip') + describeMissing('It', (id) => missing.includes(id)) + warning
}

async function recordsIn(file: File): Promise<Blob> {
  if ((await file.slice(0, 2).text()) !== 'PK') return file
  // With site data blocked the tasks are in memory, and there is no place for photos.
  return (await import('../data/zip.js')).unpackZip(file, isBlocked ? () => {} : files.add)
}

async function importFile(file: File, mode: 'merge' | 'replace'): Promise<string> {
  // Bytes rather than text, so that the library can tell the encoding.
  const bytes = await (await recordsIn(file)).arrayBuffer()
  const count = await writeLarge(() => importData([projects, tasks], bytes, { mode }))
  const stored = new Set((await files.list().catch(() => [])).map(({ id }) => id))
  return `Imported ${countOf(count, 'record')}.${describeMissing('This browser', (id) => !stored.has(id))}`
}

export function Backup({ run }: { readonly run: Run }): ReactElement {
  const [replaces, setReplaces] = useState(false)
  const [jobs, setJobs] = useState(0)

  /** With many photos it takes a while. */
  function runWithProgress(job: () => Promise<string>): void {
    setJobs((count) => count + 1)
    run(() => job().finally(() => setJobs((count) => count - 1)))
  }

  return (
    <div className="row">
      <button onClick={() => runWithProgress(exportFile)}>Export</button>
      <FileButton
        label="Backup file"
        accept=".json,.zip,application/json,application/zip"
        onChoose={(file) => runWithProgress(() => importFile(file, replaces ? 'replace' : 'merge'))}
      >
        Import
      </FileButton>
      <label className="choice">
        <input type="checkbox" checked={replaces} onChange={({ target }) => setReplaces(target.checked)} />
        Import replaces all that is here
      </label>
      {jobs > 0 && <progress aria-label="Working on the backup" />}
    </div>
  )
}
