import type { HistoryChange, UndoHistory } from 'localrecord'
import type { ReactElement } from 'react'
import { useHistory } from '../use-history.js'
import { countOf, messageOf, nameOf } from './sources.js'

const VERBS: Record<HistoryChange['type'], string> = { create: 'brought back', update: 'changed', destroy: 'removed' }

/** Such as: brought back 1 record of projects, brought back 2 records of tasks. */
function describeChanges(changes: readonly HistoryChange[]): string {
  return [...new Set(changes.map(({ collection }) => collection))]
    .flatMap((name) =>
      Object.entries(VERBS).flatMap(([type, verb]) => {
        const { length } = changes.filter((change) => change.collection === name && change.type === type)
        return length ? [`${verb} ${countOf(length, 'record')} of ${nameOf({ name })}`] : []
      }),
    )
    .join(', ')
}

export interface Outcome {
  readonly text: string
  readonly isError?: boolean
}

interface Props {
  readonly history: UndoHistory
  readonly onOutcome: (outcome: Outcome) => void
}

export function UndoButtons({ history, onOutcome }: Props): ReactElement {
  const { canUndo, canRedo } = useHistory(history)

  function move(name: 'Undo' | 'Redo', step: () => HistoryChange[]): void {
    const verb = name.toLowerCase()
    try {
      const changes = step()
      onOutcome({ text: changes.length ? `${name} ${describeChanges(changes)}.` : `Nothing to ${verb}.` })
    } catch (error) {
      onOutcome({ text: `Could not ${verb}. ${messageOf(error)}`, isError: true })
    }
  }

  // Not disabled, which would drop the keyboard's focus.
  return (
    <>
      <button type="button" aria-disabled={!canUndo} onClick={() => move('Undo', history.undo)}>
        Undo
      </button>
      <button type="button" aria-disabled={!canRedo} onClick={() => move('Redo', history.redo)}>
        Redo
      </button>
    </>
  )
}
