import { useCount, useRecords } from 'localrecord-react'
import { type ChangeEvent, type ReactElement, useDeferredValue, useState } from 'react'
import { tasks } from '../data/collections.js'
import { drafts } from '../data/drafts.js'
import { LABELS, PRIORITIES } from '../data/tables.js'
import { countOf } from '../ui/count.js'
import { Options } from '../ui/options.js'
import { TaskEditor } from './task-editor.js'
import { TaskList } from './task-list.js'
import { type Filters, NO_FILTERS, ORDERS, taskQuery } from './task-query.js'

/** Edits of tasks that were deleted meanwhile, which have no row left to show in. */
function OrphanedDrafts(): ReactElement[] {
  return useRecords(drafts.query().not({ id: tasks.query() })).map((draft) => (
    <div key={draft.id} className="editing">
      <TaskEditor draft={draft} onClose={() => drafts.destroy(draft)} />
    </div>
  ))
}

export function TaskBrowser({
  projectId,
  isHidden,
}: {
  readonly projectId: string | null
  readonly isHidden: boolean
}): ReactElement {
  const [filters, setFilters] = useState(NO_FILTERS)
  const applied = useDeferredValue(filters)
  const query = taskQuery(projectId, applied)
  const found = useRecords(query.order(ORDERS[applied.order] ?? []))
  const done = useCount(query, { done: true })
  const total = useCount(taskQuery(projectId, NO_FILTERS))
  const bind = (
    name: keyof Filters,
  ): { value: string; onChange: (event: ChangeEvent<HTMLInputElement | HTMLSelectElement>) => void } => ({
    value: filters[name],
    onChange: ({ target }) => setFilters({ ...filters, [name]: target.value }),
  })

  return (
    <>
      <search className="filters">
        <input type="search" aria-label="Search tasks" placeholder="Search" {...bind('search')} />
        <select aria-label="Filter by status" {...bind('status')}>
          <option value="">Any status</option>
          <option value="open">To do</option>
          <option value="done">Done</option>
        </select>
        <select aria-label="Filter by priority" {...bind('priority')}>
          <option value="">Any priority</option>
          <Options of={PRIORITIES.all()} />
        </select>
        <select aria-label="Filter by label" {...bind('label')}>
          <option value="">Any label</option>
          <Options of={LABELS.all()} />
        </select>
        <select aria-label="Sort by" {...bind('order')}>
          {Object.keys(ORDERS).map((name) => (
            <option key={name} value={name}>
              By {name.toLowerCase()}
            </option>
          ))}
        </select>
      </search>
      <OrphanedDrafts />
      <output className="summary">
        {found.length > 0 && `${countOf(found.length, 'task')}, ${done.toLocaleString('en')} done`}
      </output>
      {found.length > 0 && !isHidden && <TaskList tasks={found} />}
      {found.length === 0 && (
        <div className="empty">
          <h3>{total ? 'No task matches' : 'Nothing to do here'}</h3>
          {total ? (
            <button onClick={() => setFilters(NO_FILTERS)}>Clear the filters</button>
          ) : (
            <p>Add a task above, or enjoy the quiet.</p>
          )}
        </div>
      )}
    </>
  )
}
