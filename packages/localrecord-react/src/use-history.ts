import { ArgumentError, type UndoHistory } from 'localrecord'
import { useMemo, useSyncExternalStore } from 'react'

const never = (): boolean => false
const none = (): null => null

/**
 * Whether a history has a step to undo and one to redo, with their labels, kept current. A server has none.
 *
 * @example
 * const history = undoHistory([tasks])
 * const UndoButton = () => <button disabled={!useHistory(history).canUndo} onClick={history.undo}>Undo</button>
 */
export function useHistory(history: UndoHistory): Pick<UndoHistory, 'canUndo' | 'canRedo' | 'undoLabel' | 'redoLabel'> {
  if (typeof (history as Partial<UndoHistory> | undefined)?.undo !== 'function') {
    throw new ArgumentError('localrecord-react: pass the result of undoHistory.')
  }
  const canUndo = useSyncExternalStore(history.subscribe, () => history.canUndo, never)
  const canRedo = useSyncExternalStore(history.subscribe, () => history.canRedo, never)
  const undoLabel = useSyncExternalStore(history.subscribe, () => history.undoLabel, none)
  const redoLabel = useSyncExternalStore(history.subscribe, () => history.redoLabel, none)
  return useMemo(() => ({ canUndo, canRedo, undoLabel, redoLabel }), [canUndo, canRedo, undoLabel, redoLabel])
}
