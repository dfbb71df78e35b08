/** The updates become one when there are this many, or when those after the first are this large beside it. */
const MOST_ROWS = 200
const MOST_GROWTH = 0.25
const LEAST_BYTES = 64 * 1024

/** Whether rows of these sizes in bytes, oldest first, are worth making into one. */
export function areWorthCompacting(sizes: readonly number[]): boolean {
  const [first = 0, ...later] = sizes
  const laterBytes = later.reduce((sum, size) => sum + size, 0)
  return sizes.length > MOST_ROWS || laterBytes > Math.max(first * MOST_GROWTH, LEAST_BYTES)
}
