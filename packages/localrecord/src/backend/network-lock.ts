const LOOK_MS = 500

interface Claim {
  readonly names: readonly string[]
  /** With 0, they are taken by force at once. */
  readonly patience: number
  readonly ended: AbortController
}

/**
 * Runs `act` under Web Locks, which it takes by force from a tab that has held one for `patience` ms, as a frozen one does.
 * If one is taken from this tab, it rejects at once and aborts `ended`. An abort of that also ends the wait.
 */
export async function withLocks<R>(locks: LockManager, claim: Claim, act: () => Promise<R>): Promise<R> {
  const { patience, ended } = claim
  const [name, ...names] = claim.names
  ended.signal.throwIfAborted()
  if (!name) return act()
  const waiting = new AbortController()
  let holder: string | undefined
  let heldFor = 0
  let hasStarted = false

  async function look(): Promise<void> {
    const now = (await locks.query()).held?.find((lock) => lock.name === name)?.clientId
    // Counted, and not read off a clock, as this tab may have been asleep too.
    heldFor = now === holder ? heldFor + LOOK_MS : 0
    holder = now
    if (heldFor > patience) waiting.abort()
  }

  ended.signal.addEventListener('abort', () => waiting.abort(ended.signal.reason))
  const timer = setInterval(() => void look(), LOOK_MS)
  const hold = (options: LockOptions): Promise<R> =>
    locks.request(name, options, () => {
      hasStarted = true
      clearInterval(timer)
      return withLocks(locks, { names, patience: options.steal ? 0 : patience, ended }, act)
    })
  try {
    if (!patience) return await hold({ steal: true })
    return await hold({ signal: waiting.signal }).catch((error: unknown) => {
      if (hasStarted || !waiting.signal.aborted || ended.signal.aborted) throw error
      return hold({ steal: true })
    })
  } catch (error) {
    ended.abort(error)
    throw error
  } finally {
    clearInterval(timer)
  }
}
