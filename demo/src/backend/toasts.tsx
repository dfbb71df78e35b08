import { useRecords } from 'localrecord-react'
import type { ReactElement } from 'react'
import { notices } from '../data/notices.js'

/** The planner's `Notices` would open the planner's storage. */
export function Toasts(): ReactElement {
  return (
    <div className="toasts">
      {useRecords(notices).map((notice) => (
        <div key={notice.id} className="notice" role="alert">
          <p>{notice.text}</p>
          <button onClick={() => notices.destroy(notice)}>Dismiss</button>
        </div>
      ))}
    </div>
  )
}
