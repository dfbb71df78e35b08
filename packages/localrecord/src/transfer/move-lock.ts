const LOCK = 'localrecord%move'

/** A frozen tab keeps its lock. */
const LONGEST_WAIT_MS = 5000

/** Runs `move` when no other tab does, if that can be had. Otherwise two tabs make the same copies, which count as one. */
export function oneAtATime<R>(locks: LockManager | undefined, move: () => Promise<R>): Promise<R> {
  if (!locks) return move()
  return new Promise((resolve) => {
    let moving: Promise<R> | undefined
    const start = (): Promise<unknown> => {
      clearTimeout(timer)
      resolve((moving ??= move()))
      return moving.catch(() => {})
    }
    const timer = setTimeout(() => void start(), LONGEST_WAIT_MS)
    locks.request(LOCK, start).catch(start)
  })
}
