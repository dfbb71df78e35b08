import { attempt } from '../../errors.js'
import type { WebStorage } from '../web/web-storage.js'
import { listenOn, listenTo } from './listen-to.js'

/** The event for this page's other storages of that name, as after a hot reload. They get no storage event. */
const SAME_PAGE = 'localrecord-log'

interface Shared {
  readonly from: OtherTabs
  readonly key: string
  readonly text: string
}

export interface TabListener {
  /** Another tab has set a key of localStorage, or with no text removed it. With no key it has cleared them all. */
  stored(key: string | null, text: string | null): void
  /** It can come late, and more than once. */
  signalled(signal: string): void
}

/** Word between the tabs that use one database. */
export class OtherTabs {
  readonly storage: WebStorage
  readonly #window: Window & typeof globalThis
  readonly #signalKey: string
  #listener: TabListener | undefined
  #channel: BroadcastChannel | undefined
  #stopListening: (() => void) | undefined

  constructor(window: Window & typeof globalThis, storage: WebStorage, signalKey: string) {
    this.#window = window
    this.storage = storage
    this.#signalKey = signalKey
  }

  listen(listener: TabListener): void {
    this.#listener = listener
    this.#stopListening = listenTo(this.#window, {
      storage: ({ storageArea, key, newValue }: StorageEvent) =>
        storageArea === this.storage && this.#hear(key, newValue),
      [SAME_PAGE]: ({ detail: { from, key, text } }: CustomEvent<Shared>) => {
        // Not at once: the writer is in the middle of its commit.
        if (from !== this && from.storage === this.storage) queueMicrotask(() => this.#hear(key, text))
      },
    })
    this.resume()
  }

  /** A message would throw the page out of the back/forward cache. */
  pause(): void {
    this.#channel?.close()
    this.#channel = undefined
  }

  resume(): void {
    if (this.#listener) this.#channel ??= this.#openChannel()
  }

  stop(): void {
    this.#listener = undefined
    this.#stopListening?.()
    this.pause()
  }

  /** Passes on a key that this page has set. */
  share(key: string, text: string): void {
    const window = this.#window
    const detail: Shared = { from: this, key, text }
    if (window.CustomEvent) window.dispatchEvent(new window.CustomEvent(SAME_PAGE, { detail }))
  }

  /** The channel works when localStorage is full. The key reaches earlier releases, and keeps its order with the log. */
  signal(signal: string): void {
    this.share(this.#signalKey, signal)
    const channel = this.#channel ?? this.#openChannel()
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a channel has none
    channel?.postMessage(signal)
    if (channel !== this.#channel) channel?.close()
    attempt(() => {
      this.storage.setItem(this.#signalKey, signal)
      this.storage.removeItem(this.#signalKey)
    })
  }

  #openChannel(): BroadcastChannel | undefined {
    return listenOn(this.#window, this.#signalKey, (signal) => this.#hear(this.#signalKey, signal))
  }

  #hear(key: string | null, text: string | null): void {
    if (key !== this.#signalKey) this.#listener?.stored(key, text)
    else if (text) this.#listener?.signalled(text)
  }
}
