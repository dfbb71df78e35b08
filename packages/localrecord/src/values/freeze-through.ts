import { freezeTop, isFreezable } from './freeze.js'

/** What has been walked, so that an object which many records share is walked once. */
export const frozenThrough = new WeakSet<object>()

/** Freezes values and all that they hold, even below an object whose top the app's code has frozen already. */
export function freezeThrough(values: readonly unknown[], partsOf: (value: object) => readonly unknown[]): void {
  // A list rather than recursion, as a chain of objects may be longer than the stack.
  const waiting = [...values]
  for (const value of waiting) {
    if (!isFreezable(value) || frozenThrough.has(value)) continue
    frozenThrough.add(value)
    if (!Object.isFrozen(value)) freezeTop(value)
    for (const part of partsOf(value)) waiting.push(part)
  }
}
