import type { ReactElement } from 'react'
import { isBlocked } from '../data/storage.js'
import { Toasts } from '../ui/toasts.js'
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
      <Toasts>
        <StepToast />
      </Toasts>
    </>
  )
}
