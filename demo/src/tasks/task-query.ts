import { alphabetical, contains, type Order, type Query, search } from 'localrecord'
import { type Task, tasks } from '../data/collections.js'
import { LABELS, PRIORITIES } from '../data/tables.js'

const rankOf = (task: Task): number => PRIORITIES.get(task.priority).rank

export const ORDERS: Record<string, Order<Task>[]> = {
  'Date added': [],
  'Due date': ['due'],
  Priority: [(a, b) => rankOf(b) - rankOf(a), 'due'],
  Title: [alphabetical('title')],
}

export interface Filters {
  readonly search: string
  readonly status: string
  readonly priority: string
  readonly label: string
  readonly order: string
}

export const NO_FILTERS: Filters = { search: '', status: '', priority: '', label: '', order: 'Date added' }

/** Queries are plain values, so this can run on every render: the hook knows an equal query when it sees one. */
export function taskQuery(projectId: string | null, filters: Filters): Query<Task> {
  const { status, priority, label } = filters
  let query = tasks.query().where(search(filters.search, ['title']))
  if (projectId !== null) query = query.where({ projectId })
  if (status) query = query.where({ done: status === 'done' })
  if (PRIORITIES.has(priority)) query = query.where({ priority })
  if (LABELS.has(label)) query = query.where({ labelIds: contains(label) })
  return query
}
