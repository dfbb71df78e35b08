import { ArgumentError, type UndoHistory } from 'localrecord'
import { useMemo, useSyncExternalStore } from 'react'

const never = (): boolean => false

/**
 * Whether a history has a step to undo, and one to redo, kept current. Both are false on a server.
 *
 * @example
 * const history = undoHistory([tasks])
 * const UndoButton = () => <button disabled={!useHistory(history).canUndo} onClick={history.undo}>Undo</button>
 */
export function useHistory(history: UndoHistory): Pick<UndoHistory, 'canUndo' | 'canRedo'> {
  if (typeof (history as Partial<UndoHistory> | undefined)?.undo !== 'function') {
    throw new ArgumentError('localrecord-react: pass the result of undoHistory.')
  }
  const canUndo = useSyncExternalStore(history.subscribe, () => history.canUndo, never)
  const canRedo = useSyncExternalStore(history.subscribe, () => history.canRedo, never)
  return useMemo(() => ({ canUndo, canRedo }), [canUndo, canRedo])
}
