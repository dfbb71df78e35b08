import { useMemo, useSyncExternalStore } from 'react'

/** The members of `source` that `onAServer` names, as an object that stays the same one until one of them changes. */
export function useMembers<State extends object>(
  source: NoInfer<State> & { readonly subscribe: (listener: () => void) => () => void },
  onAServer: State,
): State {
  const current = useMemo(() => {
    let state = onAServer
    return (): State => {
      for (const name in onAServer) if (state[name] !== source[name]) state = { ...state, [name]: source[name] }
      return state
    }
  }, [source, onAServer])
  // A new function each time, or React 19.2 misses a change made while an Activity was hidden.
  return useSyncExternalStore(
    source.subscribe,
    () => current(),
    () => onAServer,
  )
}
