import type { HistoryChange, UndoHistory } from 'localrecord'
import { type ReactElement, useId } from 'react'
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

interface StepButtonProps {
  readonly name: 'Undo' | 'Redo'
  /** Null when there is no step, since each step has a label. */
  readonly label: string | null
  readonly onClick: () => void
}

function StepButton({ name, label, onClick }: StepButtonProps): ReactElement {
  const id = useId()
  // Not disabled, which would drop the keyboard's focus. The step stands beside it, so that its name stays the same.
  return (
    <div className="lri-step">
      <button type="button" aria-describedby={id} aria-disabled={!label} onClick={onClick}>
        {name}
      </button>{' '}
      <span id={id} className="lri-quiet">
        {label}
      </span>
    </div>
  )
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
  const { undoLabel, redoLabel } = useHistory(history)

  function move(name: 'Undo' | 'Redo', step: () => HistoryChange[]): void {
    const verb = name.toLowerCase()
    try {
      const changes = step()
      const hasMore = name === 'Undo' ? history.canUndo : history.canRedo
      const noChange = hasMore ? `That step has nothing left to ${verb}.` : `Nothing to ${verb}.`
      onOutcome({ text: changes.length ? `${name} ${describeChanges(changes)}.` : noChange })
    } catch (error) {
      onOutcome({ text: `Could not ${verb}. ${messageOf(error)}`, isError: true })
    }
  }

  return (
    <div className="lri-steps">
      <StepButton name="Undo" label={undoLabel} onClick={() => move('Undo', history.undo)} />
      <StepButton name="Redo" label={redoLabel} onClick={() => move('Redo', history.redo)} />
    </div>
  )
}
