// What the notices say of a deletion, an undo or a redo.
import { type HistoryChange, RestrictedError, ValidationError } from 'localrecord'
import { countOf } from '../ui/count.js'
import { projects } from './collections.js'
import { explain } from './notices.js'

const VERBS: Record<HistoryChange['type'], string> = { create: 'brought back', update: 'changed', destroy: 'removed' }

const list = new Intl.ListFormat('en')

/** Such as: the project “Garden” and 2 tasks. */
export function describeRecords(projectNames: readonly string[], taskTitles: readonly string[]): string {
  const describe = (noun: string, names: readonly string[]): string[] => {
    if (!names.length) return []
    return [names.length === 1 ? `the ${noun} “${names[0]}”` : countOf(names.length, noun)]
  }
  return list.format([...describe('project', projectNames), ...describe('task', taskTitles)])
}

export function describeChanges(changes: readonly HistoryChange[]): string {
  const phrases = Object.entries(VERBS).flatMap(([type, verb]) => {
    const ofType = changes.filter((change) => change.type === type)
    const records = describeRecords(
      ofType.filter(({ collection }) => collection === projects.name).map(({ record }) => String(record.name)),
      ofType.filter(({ collection }) => collection !== projects.name).map(({ record }) => String(record.title)),
    )
    return records ? [`${verb} ${records}`] : []
  })
  return list.format(phrases)
}

/** Why a step was refused, which is mostly for what another tab has done since. */
export function describeRefusal(error: unknown): string {
  const code = error instanceof ValidationError ? error.errors[0]?.code : undefined
  if (code === 'not_unique') return 'Another project has that name now.'
  if (code === 'missing_reference') return 'The task’s project has been deleted since.'
  if (error instanceof RestrictedError) return 'The project has other tasks in it now.'
  return explain(error)
}
