import { contains, matches, type Order, type Query } from 'localrecord'
import { type Task, tasks } from '../data/collections.js'
import { LABELS, PRIORITIES } from '../data/tables.js'

const collator = new Intl.Collator(undefined, { numeric: true })
const rankOf = (task: Task): number => PRIORITIES.get(task.priority).rank

export const ORDERS: Record<string, Order<Task>[]> = {
  'Date added': [],
  'Due date': ['due'],
  Priority: [(a, b) => rankOf(b) - rankOf(a), 'due'],
  Title: [(a, b) => collator.compare(a.title, b.title)],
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
export function taskQuery(projectId: string | null, { search, status, priority, label }: Filters): Query<Task> {
  let query = tasks.query()
  if (projectId !== null) query = query.where({ projectId })
  if (status) query = query.where({ done: status === 'done' })
  if (PRIORITIES.has(priority)) query = query.where({ priority })
  if (LABELS.has(label)) query = query.where({ labelIds: contains(label) })
  for (const word of search.match(/\S+/g) ?? []) {
    query = query.where({ title: matches(new RegExp(word.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'), 'i')) })
  }
  return query
}
