import type { Issue } from 'localrecord'
import { type ReactElement, type SyntheticEvent, useState } from 'react'
import type { Project } from '../data/collections.js'
import { type FormSave, submit } from '../data/notices.js'
import { Field, FieldError } from '../ui/field.js'

interface Props {
  readonly label: string
  readonly action: string
  readonly initial?: string
  readonly prepare: (name: string) => FormSave<Project>
  readonly onSaved: (project: Project) => void
}

export function ProjectForm({ label, action, initial = '', prepare, onSaved }: Props): ReactElement {
  const [name, setName] = useState(initial)
  const [issues, setIssues] = useState<readonly Issue[]>([])

  function save(event: SyntheticEvent): void {
    event.preventDefault()
    const found = submit(() => prepare(name), onSaved)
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
