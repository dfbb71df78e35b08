import type { Issue } from 'localrecord'
import { type ReactElement, type SyntheticEvent, useState } from 'react'
import { issuesOf } from '../data/notices.js'
import { Field, FieldError } from '../ui/field.js'

interface Props {
  readonly label: string
  readonly action: string
  readonly initial?: string
  readonly onSave: (name: string) => void
}

export function ProjectForm({ label, action, initial = '', onSave }: Props): ReactElement {
  const [name, setName] = useState(initial)
  const [issues, setIssues] = useState<readonly Issue[]>([])

  function save(event: SyntheticEvent): void {
    event.preventDefault()
    const found = issuesOf(() => onSave(name))
    setIssues(found)
    if (!found.length) setName('')
  }

  return (
    <form className="project-form" onSubmit={save}>
      <Field label={label} name="name" issues={issues}>
        {(ties) => (
          <div className="row">
            <input {...ties} autoComplete="off" value={name} onChange={({ target }) => setName(target.value)} />
            <button>{action}</button>
          </div>
        )}
      </Field>
      <FieldError issues={issues} />
    </form>
  )
}
