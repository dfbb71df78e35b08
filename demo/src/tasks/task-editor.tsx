import type { RecordOf } from 'localrecord'
import { useRecord } from 'localrecord-react'
import type { ReactElement } from 'react'
import { type Task, tasks } from '../data/collections.js'
import { drafts } from '../data/drafts.js'
import type { FormSave } from '../data/notices.js'
import { TaskForm } from './task-form.js'

export function TaskEditor({
  draft,
  onClose,
}: {
  readonly draft: RecordOf<typeof drafts>
  readonly onClose: () => void
}): ReactElement {
  const task = useRecord(tasks, draft.id)
  const values = { ...(task ?? draft.before), ...draft.changes }

  function prepare(): FormSave<Task> {
    // Only the changed fields, so that what another tab changed meanwhile stays.
    return task ? tasks.edit(task, draft.changes) : tasks.create({ ...values, id: draft.id })
  }

  return (
    <div
      role="presentation"
      onKeyDown={({ key }) => key === 'Escape' && !Object.keys(draft.changes).length && onClose()}
    >
      {!task && <p className="error">This task was deleted while you were editing it. Save it to bring it back.</p>}
      <TaskForm
        name={`Edit ${draft.before.title}`}
        titleLabel="Title"
        values={values}
        onChange={(changes) =>
          drafts
            .query()
            .where({ id: draft.id })
            .updateAll((now) => ({ changes: { ...now.changes, ...changes } }))
        }
        prepare={prepare}
        onSaved={onClose}
        showsDetails
      >
        <button type="button" onClick={onClose}>
          Cancel
        </button>
        <button className="primary">Save</button>
      </TaskForm>
    </div>
  )
}
