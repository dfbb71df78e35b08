import { type ReactElement, useState } from 'react'
import { BASIC_KINDS, type Field } from './fields.js'

/** Lets a collection with no schema gain a field, which is the only way to start an empty one. */
export function AddField({ onAdd }: { readonly onAdd: (name: string, field: Field) => void }): ReactElement {
  const [name, setName] = useState('')
  const [kind, setKind] = useState<(typeof BASIC_KINDS)[number]>('text')
  function add(): void {
    onAdd(name, { kind })
    setName('')
  }
  return (
    <div className="lri-row">
      <input
        aria-label="New field's name"
        placeholder="New field"
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
      <select
        aria-label="New field's kind"
        value={kind}
        onChange={({ target }) => setKind(target.value as typeof kind)}
      >
        {BASIC_KINDS.map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
      <button type="button" disabled={!name || name === 'id'} onClick={add}>
        Add field
      </button>
    </div>
  )
}
