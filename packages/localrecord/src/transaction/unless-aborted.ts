/** Ends at the abort, even if `act` takes no notice of it. */
export function unlessAborted<R>(act: () => R | Promise<R>, signal: AbortSignal | undefined): Promise<R> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted()
    signal?.addEventListener('abort', () => reject(signal.reason as Error))
    Promise.resolve(act()).then(resolve, reject)
  })
}
