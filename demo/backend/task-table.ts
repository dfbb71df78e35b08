// The server's tasks, in memory, with what it takes to tell a browser what has changed.
import { randomUUID } from 'node:crypto'

export interface Row {
  readonly id: string
  readonly title: string
  readonly done: boolean
  readonly createdAt: string
}

export type Changes =
  | { readonly rows: Row[]; readonly destroyed: string[]; readonly cursor: string; readonly more: boolean }
  | { readonly all: Row[]; readonly cursor: string }

interface Entry {
  readonly id: string
  /** Null once it is deleted. The entry stays, as a browser may ask long after. */
  readonly row: Row | null
  /** A count, not a time: two writes can share a time, and a page could end between them. */
  readonly version: number
}

export class TaskTable {
  /** In the order of their versions. */
  readonly #entries = new Map<string, Entry>()
  /** Tells this table's cursors from those given before a restart. */
  readonly #epoch = randomUUID()
  readonly #pageSize: number
  #version = 0

  constructor(pageSize: number = 100) {
    this.#pageSize = pageSize
  }

  all(): Row[] {
    return [...this.#entries.values()].flatMap(({ row }) => row ?? [])
  }

  find(id: string): Row | null {
    return this.#entries.get(id)?.row ?? null
  }

  /** Null deletes. */
  write(id: string, row: Row | null): void {
    this.#entries.delete(id)
    this.#entries.set(id, { id, row, version: ++this.#version })
  }

  /** One page of what was written after `cursor`. With none, that is from the start. */
  changesSince(cursor: string | null): Changes {
    const since = cursor === null ? 0 : this.#versionIn(cursor)
    // What that browser has missed cannot be known, so it gets the whole table in place of its own.
    if (since === null) return { all: this.all(), cursor: this.#cursorAt(this.#version) }
    const later = [...this.#entries.values()].filter(({ version }) => version > since)
    const page = later.slice(0, this.#pageSize)
    return {
      rows: page.flatMap(({ row }) => row ?? []),
      destroyed: page.flatMap(({ id, row }) => (row ? [] : id)),
      cursor: this.#cursorAt(page.at(-1)?.version ?? since),
      more: later.length > page.length,
    }
  }

  #cursorAt(version: number): string {
    return `${this.#epoch}.${version}`
  }

  #versionIn(cursor: string): number | null {
    const [, epoch, version] = /^(.+)\.(\d+)$/.exec(cursor) ?? []
    return epoch === this.#epoch && Number(version) <= this.#version ? Number(version) : null
  }
}
