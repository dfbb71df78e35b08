import { useRecord } from 'localrecord-react'
import { type ReactElement, useState } from 'react'
import { type TaskFields, tasks } from '../data/collections.js'
import { newDrafts } from '../data/drafts.js'
import { TaskForm } from './task-form.js'

export function NewTask({ projectId }: { readonly projectId: string | null }): ReactElement {
  const typed = useRecord(newDrafts, 'new')?.changes
  const [showsDetails, setShowsDetails] = useState(false)
  const values: TaskFields = {
    title: '',
    done: false,
    projectId,
    priority: 'normal',
    labelIds: [],
    due: null,
    photo: null,
    ...typed,
  }

  return (
    <TaskForm
      name="Add a task"
      titleLabel="New task"
      values={values}
      onChange={(changes) =>
        newDrafts.upsert({ id: 'new', changes: { ...newDrafts.find('new')?.changes, ...changes } })
      }
      prepare={() => tasks.create(values)}
      onSaved={() => newDrafts.destroyAll()}
      showsDetails={showsDetails}
    >
      <button type="button" aria-expanded={showsDetails} onClick={() => setShowsDetails(!showsDetails)}>
        Details
      </button>
      <button className="primary">Add task</button>
    </TaskForm>
  )
}
