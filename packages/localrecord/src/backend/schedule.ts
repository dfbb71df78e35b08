import { listenTo } from '../stores/indexeddb/listen-to.js'
import { browserWindow } from '../stores/web/web-storage.js'
import { LONGEST_MS } from './line.js'

const FIRST_PAUSE_MS = 1000
const LONGEST_PAUSE_MS = 60_000

/** A timer that keeps the earliest of the times that it is set to. */
export class Alarm {
  readonly #ring: () => void
  #timer: ReturnType<typeof setTimeout> | undefined
  #dueAt = Infinity

  constructor(ring: () => void) {
    this.#ring = ring
  }

  set(longest: number): void {
    // Always set again, as a timer stands still while the machine sleeps.
    const wait = Math.max(Math.min(longest, this.#dueAt - Date.now()), 0)
    this.clear()
    this.#dueAt = Date.now() + wait
    this.#timer = setTimeout(
      () => {
        this.clear()
        this.#ring()
      },
      Math.min(wait, LONGEST_MS),
    )
    // In Node, as under an app's tests, it would keep the process alive.
    ;(this.#timer as { unref?: () => void }).unref?.()
  }

  clear(): void {
    clearTimeout(this.#timer)
    this.#dueAt = Infinity
  }
}

/** Decides when a backend that has been started runs a round. */
export class Schedule {
  readonly #alarm: Alarm
  readonly #pullEvery: number
  #stopListening: (() => void) | undefined
  #isStarted = false
  #failures = 0

  constructor(run: () => void, pullEvery: number) {
    this.#alarm = new Alarm(run)
    this.#pullEvery = pullEvery
  }

  get isStarted(): boolean {
    return this.#isStarted
  }

  start(): void {
    if (this.#isStarted) return
    const window = browserWindow()
    const now = (): void => this.plan(0)
    this.#isStarted = true
    this.#stopListening =
      window && listenTo(window, { online: now, visibilitychange: () => window.document?.hidden || now() })
    now()
  }

  stop(): void {
    this.#isStarted = false
    this.#alarm.clear()
    this.#stopListening?.()
  }

  plan(wait: number): void {
    if (this.#isStarted) this.#alarm.set(wait)
  }

  roundBegan(): void {
    this.#alarm.clear()
  }

  roundEnded({ hasFailed }: { hasFailed: boolean }): void {
    this.plan(hasFailed ? Math.min(FIRST_PAUSE_MS * 2 ** this.#failures, LONGEST_PAUSE_MS) : this.#pullEvery)
    this.#failures = hasFailed ? this.#failures + 1 : 0
  }
}
