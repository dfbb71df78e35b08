import { attempt } from '../../errors.js'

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

/** Opens a channel between tabs, where there are any, and passes its messages to `hear`. */
export function listenOn(
  scope: typeof globalThis,
  name: string,
  hear: (message: string) => void,
): BroadcastChannel | undefined {
  const channel = attempt(() => new scope.BroadcastChannel(name))
  channel?.addEventListener('message', ({ data }) => hear(String(data)))
  // In Node, as under an app's tests, it would keep the process alive.
  ;(channel as { unref?(): void } | undefined)?.unref?.()
  return channel
}
