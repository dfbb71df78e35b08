import { type ReactElement, type ReactNode, useState } from 'react'
import { Modal } from './modal.js'
import { messageOf } from './sources.js'

interface Props {
  readonly title: string
  /** The buttons, by their text. One that throws keeps the dialog open, and shows why. */
  readonly actions: Readonly<Record<string, () => unknown>>
  readonly onClose: () => void
  readonly children: ReactNode
}

export function Confirm({ title, actions, onClose, children }: Props): ReactElement {
  const [failure, setFailure] = useState('')
  function attempt(act: () => unknown): void {
    try {
      act()
      onClose()
    } catch (error) {
      setFailure(messageOf(error))
    }
  }
  return (
    <Modal title={title} onClose={onClose}>
      {children}
      {failure && (
        <p className="lri-error" role="alert">
          {failure}
        </p>
      )}
      <div className="lri-row lri-end">
        <button type="button" onClick={onClose}>
          Cancel
        </button>
        {Object.entries(actions).map(([text, act]) => (
          <button key={text} type="button" className="lri-danger" onClick={() => attempt(act)}>
            {text}
          </button>
        ))}
      </div>
    </Modal>
  )
}
