import { median } from '../statistics.js'

export const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms))

export async function time(act: () => unknown): Promise<number> {
  const start = performance.now()
  await act()
  return performance.now() - start
}

const BATCHES = 21
const BUDGET_MS = 400

/**
 * The median milliseconds of one call, and how many calls were made. Quick calls are timed in batches, as the clock
 * ticks every 5 microseconds. The pauses let the browser's storage process keep up.
 */
export async function sample(
  call: (i: number) => unknown,
  { perBatch = 20, mostCalls = Infinity } = {},
): Promise<{ ms: number; calls: number }> {
  let calls = 0
  const batch = async (length: number): Promise<number> => {
    const ms = await time(async () => {
      for (let i = 0; i < length; i++) await call(calls++)
    })
    await pause(5)
    return ms / length
  }
  const estimate = Math.min(await batch(1), await batch(1), await batch(1))
  const length = estimate < 1 ? Math.min(perBatch, mostCalls - calls) : 1
  const samples: number[] = []
  for (
    let spent = 0;
    samples.length < BATCHES && calls + length <= mostCalls && (spent < BUDGET_MS || samples.length < 3);
    spent += samples.at(-1)! * length
  ) {
    samples.push(await batch(length))
  }
  return { ms: median(samples), calls }
}

/** A benchmark that times wrong work is worse than none. */
export function insist(found: unknown, expected: unknown, what: string): void {
  if (found !== expected) throw new Error(`${what}: expected ${String(expected)}, found ${String(found)}`)
}

/** The browser loads the whole storage on its first use, whoever makes it. Call this to leave that out of a timing. */
export function loadStorage(): void {
  localStorage.getItem('')
}
