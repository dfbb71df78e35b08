import { useRecords } from 'localrecord-react'
import type { ReactElement } from 'react'
import { notices } from '../data/notices.js'
import { isBlocked } from '../data/storage.js'
import { StepToast } from './step-toast.js'

export function Notices(): ReactElement {
  return (
    <>
      {isBlocked && (
        <p className="notice" role="alert">
          This browser is blocking storage, so your changes last only until this tab closes. Allow site data, or export
          under “Your data”.
        </p>
      )}
      <div className="toasts">
        {useRecords(notices).map((notice) => (
          <div key={notice.id} className="notice" role="alert">
            <p>{notice.text}</p>
            <button onClick={() => notices.destroy(notice)}>Dismiss</button>
          </div>
        ))}
        <StepToast />
      </div>
    </>
  )
}
