import { StorageUnavailableError } from '../../errors.js'
import { listenTo } from './listen-to.js'

export type Stage = 'unopened' | 'opening' | 'open' | 'failed' | 'closed' | 'erased'

/** The stages that can follow each one. */
const NEXT: Record<Stage, readonly Stage[]> = {
  unopened: ['opening', 'closed', 'erased'],
  opening: ['open', 'failed', 'closed', 'erased'],
  open: ['closed', 'erased'],
  failed: ['erased'],
  closed: ['erased'],
  erased: [],
}

const SECOND_MS = 1000

/** A frozen page runs no timers. If this one fires, the page was told to freeze and did not. */
const THAW_MS = 2000

interface PageListener {
  froze(): void
  /** The page runs again, and has heard nothing meanwhile. */
  resumed(): void
}

/**
 * Where a database stands. It passes through the stages once. Within one it can pause and go on: while the page is
 * frozen (`awake`), and while something blocks it (`waitFor`).
 */
export class LifeCycle {
  readonly name: string
  readonly #onError: (error: unknown) => void
  readonly #listeners = new Set<() => void>()
  #stage: Stage = 'unopened'
  #hasOpened = false
  #failure: Error | null = null
  /** Set while the page is frozen: what waits for it to run again. */
  #sleepers: (() => void)[] | undefined

  constructor(name: string, onError: (error: unknown) => void) {
    this.name = name
    this.#onError = onError
  }

  get stage(): Stage {
    return this.#stage
  }

  get hasOpened(): boolean {
    return this.#hasOpened
  }

  /** Why the opening failed. */
  get failure(): Error | null {
    return this.#failure
  }

  get isFrozen(): boolean {
    return !!this.#sleepers
  }

  /** Does nothing if that stage cannot follow this one. */
  enter(stage: Stage, failure: Error | null = null): void {
    if (!NEXT[this.#stage].includes(stage)) return
    this.#stage = stage
    this.#failure = failure
    this.#hasOpened ||= stage === 'open'
    for (const listener of this.#listeners) listener()
  }

  /** Calls `listener`, which must not throw, after each change of stage. */
  onStage(listener: () => void): void {
    this.#listeners.add(listener)
  }

  report(error: unknown): void {
    try {
      this.#onError(error)
    } catch (failure) {
      console.error(failure)
    }
  }

  /** Resolves when a page that is frozen runs again. */
  awake(): Promise<void> {
    return new Promise((resolve) => (this.#sleepers ? this.#sleepers.push(resolve) : resolve()))
  }

  /** Settles as `promise` does, and tells `onError` if that takes long. */
  async waitFor<V>(promise: Promise<V>, { cause, seconds }: { cause: string; seconds: number }): Promise<V> {
    // Counted in ticks, so that the time for which the page was busy or asleep is one.
    let ticks = 0
    const timer = setInterval(() => {
      if (++ticks === seconds) this.report(new StorageUnavailableError(`${this.name}: still waiting for ${cause}.`))
    }, SECOND_MS)
    try {
      return await promise
    } finally {
      clearInterval(timer)
    }
  }

  /** Follows the page into a freeze or the back/forward cache, and out. Gives the function that stops. */
  followPage(window: Window, listener: PageListener): () => void {
    let timer: ReturnType<typeof setTimeout> | undefined
    const wake = (): void => {
      clearTimeout(timer)
      for (const resolve of this.#sleepers ?? []) resolve()
      this.#sleepers = undefined
    }
    const resume = (): void => {
      wake()
      listener.resumed()
    }
    const freeze = (): void => {
      clearTimeout(timer)
      timer = setTimeout(resume, THAW_MS)
      this.#sleepers ??= []
      listener.froze()
    }
    const stop = listenTo(window, {
      freeze,
      resume,
      pagehide: ({ persisted }: PageTransitionEvent) => persisted && freeze(),
      pageshow: ({ persisted }: PageTransitionEvent) => persisted && resume(),
    })
    return () => {
      stop()
      wake()
    }
  }
}
