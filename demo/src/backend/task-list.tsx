import { useBackend, useRecords } from 'localrecord-react'
import type { ReactElement } from 'react'
import { attempt } from '../data/notices.js'
import { backend, type Task, tasks } from './collections.js'

function TaskRow({ task }: { readonly task: Task }): ReactElement {
  const { pending, rejected } = useBackend(backend)
  const isThis = ({ id }: { readonly id: unknown }): boolean => id === task.id
  return (
    <li className="task">
      <input
        type="checkbox"
        aria-label={task.title}
        checked={task.done}
        onChange={({ target }) => attempt(() => tasks.update(task, { done: target.checked }))}
      />
      <p className="title">{task.title}</p>
      <p className="facts">
        {pending.some(isThis) && 'Pending'}
        {rejected.some(isThis) && <span className="high">Rejected</span>}
      </p>
      <button className="quiet" aria-label={`Delete ${task.title}`} onClick={() => attempt(() => tasks.destroy(task))}>
        Delete
      </button>
    </li>
  )
}

/** By the server's time, which is the same in every browser. What it has not seen comes last. */
const byAge = (a: Task, b: Task): number =>
  a.createdAt && b.createdAt ? a.createdAt.localeCompare(b.createdAt) : Number(!a.createdAt) - Number(!b.createdAt)

export function TaskList(): ReactElement {
  const all = useRecords(tasks)
  const { lastPulledAt } = useBackend(backend)
  return all.length ? (
    <ul className="task-list" aria-label="Tasks">
      {[...all].sort(byAge).map((task) => (
        <TaskRow key={task.id} task={task} />
      ))}
    </ul>
  ) : (
    <div className="empty">
      <p>{lastPulledAt ? 'Nothing is on the list.' : 'The list has not been loaded yet.'}</p>
    </div>
  )
}
