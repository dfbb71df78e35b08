import { safeUrlOf } from './safe-url.js'

/** The result of `url`. */
export interface FileUrl {
  readonly url: string
  /** Frees it. Until then the browser keeps the file's bytes, even if the file is removed. */
  readonly revoke: () => void
}

type Load = () => Promise<FileUrl | null>

/** The URLs that a file store has given out, and those who watch one. */
export class FileUrls {
  readonly #live = new Set<FileUrl>()
  /** For each watch, the function that loads its URL again, and the id of its file. */
  readonly #watches = new Map<() => Promise<void>, string>()

  async make(file: File): Promise<FileUrl> {
    const url = await safeUrlOf(file)
    const made: FileUrl = {
      url,
      revoke: () => {
        if (this.#live.delete(made)) URL.revokeObjectURL(url)
      },
    }
    this.#live.add(made)
    return made
  }

  /** A URL would still serve its bytes after a logout. */
  revokeAll(): void {
    for (const { revoke } of this.#live) revoke()
  }

  /** Keeps `listener` supplied with what `load` gives, which must not reject. Gives the function that stops. */
  watch(id: string, load: Load, listener: (url: string | null) => void): () => void {
    let shown: FileUrl | null | undefined
    /** Only the latest load counts. */
    let turn = 0
    async function show(): Promise<void> {
      const ownTurn = ++turn
      const loaded = await load()
      // An id never gets other bytes, and a new URL would start a video again.
      const isSame = shown !== undefined && !shown === !loaded
      if (ownTurn !== turn || isSame) return loaded?.revoke()
      shown?.revoke()
      shown = loaded
      listener(loaded && loaded.url)
    }
    this.#watches.set(show, id)
    void show()
    return () => {
      this.#watches.delete(show)
      turn++
      shown?.revoke()
    }
  }

  /** Call when a file has come or gone, and with null when any may have. */
  refresh(id: string | null): void {
    for (const [show, watched] of this.#watches) if (id === null || id === watched) void show()
  }
}
