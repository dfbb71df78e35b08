import { exportData, importData } from 'localrecord'
import { type ReactElement, useRef, useState } from 'react'
import { projects, tasks } from '../data/collections.js'
import { toInputValue } from '../data/dates.js'
import { writeLarge } from '../data/storage.js'
import { countOf } from '../ui/count.js'
import type { Run } from './use-outcome.js'

function exportFile(): string {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(new Blob([exportData([projects, tasks])], { type: 'application/json' }))
  link.download = `planner-${toInputValue(new Date())}.json`
  link.click()
  return `Exported ${link.download}.`
}

export function Backup({ run }: { readonly run: Run }): ReactElement {
  const picker = useRef<HTMLInputElement>(null)
  const [replaces, setReplaces] = useState(false)

  async function importFile(file: File): Promise<string> {
    // Bytes rather than text, so that the library can tell the encoding.
    const bytes = await file.arrayBuffer()
    const count = await writeLarge(() => importData([projects, tasks], bytes, { mode: replaces ? 'replace' : 'merge' }))
    return `Imported ${countOf(count, 'record')}.`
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
        accept=".json,application/json"
        onChange={({ target }) => {
          const file = target.files?.[0]
          if (file) run(() => importFile(file))
          target.value = ''
        }}
      />
    </div>
  )
}
