import { useRecords } from 'localrecord-react'
import type { ReactElement, ReactNode } from 'react'
import { notices } from '../data/notices.js'

export function Toasts({ children }: { readonly children?: ReactNode }): ReactElement {
  return (
    <div className="toasts">
      {useRecords(notices).map((notice) => (
        <div key={notice.id} className="notice" role="alert">
          <p>{notice.text}</p>
          <button onClick={() => notices.destroy(notice)}>Dismiss</button>
        </div>
      ))}
      {children}
    </div>
  )
}
