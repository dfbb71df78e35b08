import type { Issue } from 'localrecord'
import { type ReactElement, type SyntheticEvent, useState } from 'react'
import { submit } from '../data/notices.js'
import { Field, FieldError } from '../ui/field.js'
import { tasks } from './collections.js'

export function NewTask(): ReactElement {
  const [title, setTitle] = useState('')
  const [issues, setIssues] = useState<readonly Issue[]>([])

  function save(event: SyntheticEvent): void {
    event.preventDefault()
    const clear = (): void => setTitle('')
    setIssues(submit(() => tasks.create({ title }), clear))
  }

  return (
    <form className="task-form" aria-label="Add a task" onSubmit={save}>
      <Field label="New task" name="title" issues={issues}>
        {(ties) => (
          <input {...ties} autoComplete="off" value={title} onChange={({ target }) => setTitle(target.value)} />
        )}
      </Field>
      <div className="buttons">
        <button className="primary">Add task</button>
      </div>
      <FieldError issues={issues} />
    </form>
  )
}
