import { refuse } from '../errors.js'
import { isFunction } from '../values/objects.js'

/** Those who follow some state. One that throws, or stops another, does not disturb the rest. */
export class Listeners {
  readonly #subject: string
  readonly #report: (error: unknown) => void
  readonly #all = new Set<() => void>()

  constructor(subject: string, report: (error: unknown) => void) {
    this.#subject = subject
    this.#report = report
  }

  /** Gives the function that stops it. */
  add(listener: () => void): () => void {
    if (!isFunction(listener)) refuse(this.#subject, 'subscribe takes a function.')
    // One function may subscribe twice.
    const own = (): void => listener()
    this.#all.add(own)
    return () => void this.#all.delete(own)
  }

  callAll(): void {
    for (const listener of Array.from(this.#all)) {
      try {
        if (this.#all.has(listener)) listener()
      } catch (error) {
        this.#report(error)
      }
    }
  }
}
