import { type Notifier, notify, page } from '../transaction/page.js'

/** Passes errors to `onError`, which may set state or write, and so must wait for a render or a transaction to end. */
export class ErrorReporter implements Notifier {
  readonly #onError: ((error: unknown) => void) | undefined
  readonly #waiting: unknown[] = []

  constructor(onError: ((error: unknown) => void) | undefined) {
    this.#onError = onError
  }

  report(error: unknown): void {
    try {
      ;(this.#onError ?? console.error)(error)
    } catch (failure) {
      console.error(failure)
    }
  }

  /** Keeps an error for the next `flush` or `postpone`. */
  add(error: unknown): void {
    this.#waiting.push(error)
  }

  /** Reports what is waiting, if that is safe now. */
  flush(): void {
    if (!this.#waiting.length) return
    if (page.transaction || page.notifiers.has(this)) return this.postpone()
    for (const error of this.#waiting.splice(0)) this.report(error)
  }

  /** Leaves what is waiting to the next notification. */
  postpone(): void {
    if (!this.#waiting.length) return
    page.notifiers.add(this)
    queueMicrotask(notify)
  }

  takeNotification(): () => void {
    return () => this.flush()
  }
}
