import { type ReactElement, type ReactNode, useEffect, useId, useRef } from 'react'

interface Props {
  readonly title: string
  readonly onClose: () => void
  readonly children: ReactNode
}

/** A native dialog, which traps focus, closes on Escape and gives focus back. */
export function Modal({ title, onClose, children }: Props): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null)
  const id = useId()
  useEffect(() => {
    const element = dialog.current!
    const opener = document.activeElement as HTMLElement | null
    // jsdom has no showModal.
    if (!('showModal' in (element as object))) element.open = true
    else if (!element.open) element.showModal()
    return () => opener?.focus()
  }, [])
  return (
    <dialog
      ref={dialog}
      className="lri-dialog"
      aria-labelledby={id}
      onClose={(event) => {
        // React passes it up to a dialog around this one.
        event.stopPropagation()
        onClose()
      }}
    >
      <h3 id={id}>{title}</h3>
      {children}
    </dialog>
  )
}
