import { type ReactNode, useEffect, useState } from 'react'
import { createPortal } from 'react-dom'
import { type Direction, step, type StepNotice } from '../data/undo.js'

const TEXT_FIELD = 'textarea, input:not([type=checkbox], [type=radio], [type=file])'

function directionOf({ ctrlKey, metaKey, altKey, shiftKey, key, code, target }: KeyboardEvent): Direction | undefined {
  if (!(ctrlKey || metaKey) || altKey) return undefined
  // A text field has the browser's own undo.
  if (target instanceof Element && target.matches(TEXT_FIELD)) return undefined
  // A keyboard with no Latin letters uses the key in Z's place.
  const isZ = /^\p{ASCII}+$/u.test(key) ? key.toLowerCase() === 'z' : code === 'KeyZ'
  if (!isZ) return undefined
  return shiftKey ? 'redo' : 'undo'
}

/** Ctrl or Cmd with Z undoes, and with Shift too it redoes. */
export function UndoKeys(): ReactNode {
  const [last, setLast] = useState<{ notice: StepNotice; dialog: Element | null }>()

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      const direction = directionOf(event)
      if (!direction) return
      event.preventDefault()
      void step(direction).then((notice) => setLast({ notice, dialog: document.querySelector('dialog:modal') }))
    }
    addEventListener('keydown', onKeyDown)
    return () => removeEventListener('keydown', onKeyDown)
  }, [])

  // A dialog hides the page's notices from a screen reader, so it gets the words too.
  if (!last?.dialog) return null
  return createPortal(
    <p key={last.notice.serial} className="step-echo" role="alert">
      {last.notice.text}
    </p>,
    last.dialog,
  )
}
