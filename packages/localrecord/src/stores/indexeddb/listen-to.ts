/** `freeze` and `resume` are fired at the document, and do not bubble. */
const OPTIONS = { capture: true }

/** Adds listeners by event name, where the window takes any. Gives the function that removes them. */
export function listenTo(window: Window, listeners: Record<string, (event: never) => unknown>): () => void {
  const named = Object.entries(listeners) as [string, EventListener][]
  for (const [name, listener] of named) window.addEventListener?.(name, listener, OPTIONS)
  return () => {
    for (const [name, listener] of named) window.removeEventListener?.(name, listener, OPTIONS)
  }
}
