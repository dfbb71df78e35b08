import type { RecordStorage } from 'localrecord'
import { useEffect } from 'react'
import { refuse } from './refuse.js'
import { useMembers } from './use-members.js'

/** The result of `useStorageState`. */
export interface StorageState {
  readonly status: 'opening' | 'open' | 'failed' | 'closed' | 'erased'
  /** Why it has `'failed'`, or null. */
  readonly error: Error | null
}

/** A storage that has to be opened, such as the result of `largeStorage`. */
interface Openable extends StorageState {
  readonly open: () => Promise<void>
  readonly subscribe: (listener: () => void) => () => void
}

const ALWAYS_OPEN: Openable = { status: 'open', error: null, open: async () => {}, subscribe: () => () => {} }
const OPENING: StorageState = { status: 'opening', error: null }

function sourceOf(storage: unknown): Openable {
  // Only a function tells, as each key in localStorage reads as a member.
  const has = (name: string): boolean => typeof (storage as Record<string, unknown> | undefined)?.[name] === 'function'
  if (has('open') && has('subscribe')) return storage as Openable
  // A yjsStorage has no members.
  if (has('getItem') || (!!storage && typeof storage === 'object' && Object.isFrozen(storage))) return ALWAYS_OPEN
  return refuse('a storage, such as the result of largeStorage')
}

/**
 * Opens a storage, and gives how it stands, kept current. On a server and while hydrating it is `'opening'`.
 *
 * @example
 * const storage = largeStorage('planner')
 * const App = () => <p>{useStorageState(storage).status === 'open' ? 'Ready' : 'Loading'}</p>
 */
export function useStorageState(storage: RecordStorage): StorageState {
  const source = sourceOf(storage)
  // The state tells of a failure.
  useEffect(() => void source.open().catch(() => {}), [source])
  return useMembers(source, OPENING)
}
