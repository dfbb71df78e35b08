import type { Saved } from 'localrecord'
import { useRecord } from 'localrecord-react'
import type { ReactElement } from 'react'
import { tasks } from '../data/collections.js'
import { type Draft, drafts } from '../data/drafts.js'
import { TaskForm } from './task-form.js'

export function TaskEditor({
  draft,
  onClose,
}: {
  readonly draft: Saved<Draft>
  readonly onClose: () => void
}): ReactElement {
  const task = useRecord(tasks, draft.id)
  const values = { ...(task ?? draft.before), ...draft.changes }

  function save(): void {
    // Only the changed fields, so that what another tab changed meanwhile stays.
    if (task) tasks.update(task, draft.changes)
    else tasks.create(values).orThrow(draft.id)
    onClose()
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
        onChange={(changes) => drafts.update(draft, { changes: { ...draft.changes, ...changes } })}
        onSave={save}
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
