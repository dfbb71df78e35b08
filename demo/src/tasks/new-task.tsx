import { type ReactElement, useState } from 'react'
import { type TaskFields, tasks } from '../data/collections.js'
import { TaskForm } from './task-form.js'

export function NewTask({ projectId }: { readonly projectId: string | null }): ReactElement {
  const [typed, setTyped] = useState<Partial<TaskFields>>({})
  const [showsDetails, setShowsDetails] = useState(false)
  const values: TaskFields = {
    title: '',
    done: false,
    projectId,
    priority: 'normal',
    labelIds: [],
    due: null,
    ...typed,
  }

  return (
    <TaskForm
      name="Add a task"
      titleLabel="New task"
      values={values}
      onChange={(changes) => setTyped({ ...typed, ...changes })}
      prepare={() => tasks.create(values)}
      onSaved={() => setTyped({})}
      showsDetails={showsDetails}
    >
      <button type="button" aria-expanded={showsDetails} onClick={() => setShowsDetails(!showsDetails)}>
        Details
      </button>
      <button className="primary">Add task</button>
    </TaskForm>
  )
}
