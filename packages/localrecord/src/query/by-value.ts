const made = new Map<string, WeakRef<object>>()
let sweepAt = 64

/**
 * The same function for the same arguments, for as long as anything holds it. Queries compare functions by identity,
 * so one that is written inline in a hook then equals the last.
 */
export function byValue<V extends object>(parameters: readonly unknown[], make: () => V): V {
  const key = JSON.stringify(parameters)
  const known = made.get(key)?.deref()
  if (known) return known as V
  if (made.size >= sweepAt) {
    for (const [other, reference] of made) if (!reference.deref()) made.delete(other)
    sweepAt = 2 * made.size + 64
  }
  const value = make()
  made.set(key, new WeakRef(value))
  return value
}
