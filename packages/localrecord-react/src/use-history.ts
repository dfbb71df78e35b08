import type { UndoHistory } from 'localrecord'
import { refuse } from './refuse.js'
import { useMembers } from './use-members.js'

const NO_STEPS = { canUndo: false, canRedo: false, undoLabel: null, redoLabel: null }

/**
 * Whether a history has a step to undo and one to redo, with their labels, kept current. A server has none.
 *
 * @example
 * const history = undoHistory([tasks])
 * const UndoButton = () => <button disabled={!useHistory(history).canUndo} onClick={history.undo}>Undo</button>
 */
export function useHistory(history: UndoHistory): Pick<UndoHistory, 'canUndo' | 'canRedo' | 'undoLabel' | 'redoLabel'> {
  if (typeof (history as Partial<UndoHistory> | undefined)?.undo !== 'function') {
    refuse('the result of undoHistory')
  }
  return useMembers<ReturnType<typeof useHistory>>(history, NO_STEPS)
}
