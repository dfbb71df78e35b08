import { useRecord } from 'localrecord-react'
import { type CSSProperties, memo, type ReactElement, useRef } from 'react'
import { flushSync } from 'react-dom'
import { projects, type Task, tasks } from '../data/collections.js'
import { daysFromToday, describeDay } from '../data/dates.js'
import { drafts } from '../data/drafts.js'
import { attempt } from '../data/notices.js'
import { LABELS, PRIORITIES } from '../data/tables.js'
import { deleteTask } from '../data/undo.js'
import { PhotoButton } from './photo.js'
import { TaskEditor } from './task-editor.js'

function Facts({ task }: { readonly task: Task }): ReactElement {
  const project = useRecord(projects, task.projectId)
  const isLate = !task.done && task.due !== null && task.due < daysFromToday(0)
  return (
    <p className="facts">
      {task.priority !== 'normal' && (
        <span className={task.priority}>{PRIORITIES.get(task.priority).name} priority</span>
      )}
      {task.due && (
        <span className={isLate ? 'late' : undefined}>{(isLate ? 'Overdue: ' : '') + describeDay(task.due)}</span>
      )}
      {project && <span>{project.name}</span>}
      {LABELS.where({ id: task.labelIds }).map(({ id, name, hue }) => (
        <span key={id} className="label" style={{ '--hue': hue } as CSSProperties}>
          {name}
        </span>
      ))}
    </p>
  )
}

// An unchanged record keeps its identity, so memo skips every row but the one that changed.
export const TaskRow = memo(function TaskRow({ task }: { readonly task: Task }): ReactElement {
  const draft = useRecord(drafts, task.id)
  const row = useRef<HTMLDivElement>(null)

  /** Switches between the row and its form, and moves the keyboard's focus along. */
  function switchBy(write: () => unknown, selector: string): void {
    flushSync(write)
    row.current?.querySelector<HTMLElement>(selector)?.focus()
  }

  return (
    <div ref={row} className={draft ? 'editing' : 'task'}>
      {draft ? (
        <TaskEditor draft={draft} onClose={() => switchBy(() => drafts.destroy(draft), '.edit')} />
      ) : (
        <>
          <input
            type="checkbox"
            aria-label={task.title}
            checked={task.done}
            onChange={({ target }) => attempt(() => tasks.update(task, { done: target.checked }))}
          />
          <div className="task-text">
            {task.photo && <PhotoButton photo={task.photo} />}
            <div>
              <p className="title">{task.title}</p>
              <Facts task={task} />
            </div>
          </div>
          <button
            className="quiet edit"
            aria-label={`Edit ${task.title}`}
            onClick={() => switchBy(() => drafts.upsert({ id: task.id, before: task, changes: {} }), 'input')}
          >
            Edit
          </button>
          <button className="quiet" aria-label={`Delete ${task.title}`} onClick={() => deleteTask(task)}>
            Delete
          </button>
        </>
      )}
    </div>
  )
})
