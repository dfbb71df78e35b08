// The app's data: projects, tasks that go with their project, and notes that let go of their task.
export const NAMES = ['projects', 'tasks', 'notes'] as const
export type Name = (typeof NAMES)[number]

/** The collection that the field `link` refers to. */
export const PARENTS: Partial<Record<Name, Name>> = { tasks: 'projects', notes: 'tasks' }

/** No two edits give these fields the same value. Only an undo or a redo brings one back. */
export const TEXTS = ['a', 'b']

/** Stands for a field whose value is whether the record exists. */
export const EXISTS = 'exists'

/** An id starts with the letter of its collection, so it names one record among all. */
export type Row = { readonly id: string; readonly [field: string]: unknown }

export function collectionOf(id: string): Name {
  return NAMES.find((name) => name[0] === id[0])!
}

/** Each migration renames `b`, which the server and the checks know by that name alone. */
export function nameAt(version: number, field: string): string {
  return field === 'b' ? `b${version}` : field
}

export function renamed<T extends object>(fields: T, from: string, to: string): T {
  return Object.fromEntries(Object.entries(fields).map(([field, value]) => [field === from ? to : field, value])) as T
}

export const toApp = <T extends object>(version: number, fields: T): T => renamed(fields, 'b', nameAt(version, 'b'))
export const fromApp = <T extends object>(version: number, fields: T): T => renamed(fields, nameAt(version, 'b'), 'b')
