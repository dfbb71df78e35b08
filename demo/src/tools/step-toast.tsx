import { useRecord } from 'localrecord-react'
import type { ReactElement } from 'react'
import { stepNotices, undoDeletion } from '../data/undo.js'

/** Says what the last deletion, undo or redo did. */
export function StepToast(): ReactElement | null {
  const notice = useRecord(stepNotices, 'latest')
  if (!notice) return null
  const { text, isError, deleted, serial } = notice
  return (
    <div className={isError ? 'notice' : 'notice step'}>
      {/* A new element each time, so that a screen reader says the same words again. */}
      <p key={serial} role="alert">
        {text}
      </p>
      {deleted && (
        <button className="primary" onClick={() => undoDeletion(deleted)}>
          Undo
        </button>
      )}
      <button onClick={() => stepNotices.destroy(notice)}>Dismiss</button>
    </div>
  )
}
