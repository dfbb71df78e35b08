import { useEffect, useState } from 'react'

/**
 * Reads a value after mounting and then every `interval` milliseconds. It is for storage use and damage, which change without
 * any record changing. `read` must be stable. The function returned reads again at once.
 */
export function usePolled<V>(read: () => V, interval: number): [value: V | undefined, refresh: () => void] {
  const [value, setValue] = useState<V>()
  const [round, setRound] = useState(0)
  useEffect(() => {
    let last: string | undefined
    const poll = (): void => {
      const next = read()
      if (last !== (last = JSON.stringify(next))) setValue(next)
    }
    poll()
    const timer = setInterval(poll, interval)
    return () => clearInterval(timer)
  }, [read, interval, round])
  return [value, () => setRound(round + 1)]
}
