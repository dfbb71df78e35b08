import type { Backend, BackendState } from 'localrecord/backend'
import { refuse } from './refuse.js'
import { useMembers } from './use-members.js'

const ON_A_SERVER: BackendState = { pending: [], rejected: [], status: 'idle', error: null, lastPulledAt: null }

/**
 * What is pending and rejected, and how the syncing goes, kept current. A server has nothing pending.
 *
 * @example
 * const backend = connectBackend([{ collection: projects }])
 * const Unsent = () => <p>{useBackend(backend).pending.length} pending</p>
 */
export function useBackend(backend: Backend): BackendState {
  if (!(backend as Partial<Backend> | undefined)?.sync) refuse('the result of connectBackend')
  return useMembers(backend, ON_A_SERVER)
}
