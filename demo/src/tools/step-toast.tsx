import { useHistory, useRecord } from 'localrecord-react'
import type { ReactElement } from 'react'
import { history } from '../data/history.js'
import { stepNotices, undoDeletion } from '../data/undo.js'

/** Says what the last deletion, undo or redo did. */
export function StepToast(): ReactElement | null {
  const notice = useRecord(stepNotices, 'latest')
  const { undoLabel } = useHistory(history)
  if (!notice) return null
  const { text, isError, label, serial } = notice
  // An offer lasts while its step is the next to undo. A failure waits for its reader all the same.
  if (label && label !== undoLabel && !isError) return null
  return (
    <div className={isError ? 'notice' : 'notice step'}>
      {/* A new element each time, so that a screen reader says the same words again. */}
      <p key={serial} role="alert">
        {text}
      </p>
      {label && label === undoLabel && (
        <button className="primary" onClick={() => void undoDeletion(label)}>
          Undo
        </button>
      )}
      <button onClick={() => stepNotices.destroy(notice)}>Dismiss</button>
    </div>
  )
}
