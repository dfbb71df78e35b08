// A server with foreign keys, idempotency keys and a field of its own. It notes all that it does.
import type { PullAnswer, PushAnswer } from '../../entries/backend.js'
import type { Settings } from './scenario.js'
import { collectionOf, EXISTS, type Name, type Row } from './shapes.js'

export interface Request {
  readonly device: string
  readonly version: number
  readonly key: string
  readonly type: 'create' | 'update' | 'destroy'
  readonly id: string
  readonly changes: Readonly<Record<string, unknown>>
  /** When its page called `push`. */
  readonly at: number
}

/** A field that was set, even to what it held. */
export interface Effect {
  readonly at: number
  readonly id: string
  readonly field: string
  readonly value: unknown
  /** Undefined for the server's own work. */
  readonly request: Request | undefined
  /** Whether it followed from the request by a foreign key. */
  readonly isCascade: boolean
}

const PAGE_SIZE = 2

export class Server {
  readonly rows = new Map<string, Row>()
  readonly effects: Effect[] = []
  /** It rejects so many of the next requests. */
  refusals = 0
  onMissingParent = (_request: Request): void => {}
  readonly #settings: Settings
  readonly #now: () => number
  readonly #answers = new Map<string, PushAnswer | undefined>()
  /** The number of each id's last change, in rising order. */
  readonly #changed = new Map<string, number>()
  #count = 0

  constructor(settings: Settings, now: () => number) {
    this.#settings = settings
    this.#now = now
  }

  all(name: Name): Row[] {
    return [...this.rows.values()].filter(({ id }) => collectionOf(id) === name)
  }

  push(request: Request): PushAnswer | undefined {
    if (!this.#answers.has(request.key)) this.#answers.set(request.key, this.#decide(request))
    return this.#answers.get(request.key)
  }

  pull(name: Name, cursor: number): PullAnswer {
    if (this.#settings.pulls === 'all') return { all: this.all(name) }
    const news = [...this.#changed].filter(([id, count]) => collectionOf(id) === name && count > cursor)
    const page = news.slice(0, PAGE_SIZE)
    return {
      rows: page.flatMap(([id]) => this.rows.get(id) ?? []),
      destroyed: page.flatMap(([id]) => (this.rows.has(id) ? [] : id)),
      cursor: page.at(-1)?.[1] ?? cursor,
      more: news.length > page.length,
    }
  }

  /** Null destroys the row. */
  write(id: string, changes: Request['changes'] | null, request?: Request, isCascade = false): void {
    const { updatedAt: _, ...fields } = changes ?? {}
    const isLife = !changes || !this.rows.has(id) || request?.type === 'create'
    for (const [field, value] of Object.entries({ ...fields, ...(isLife && { [EXISTS]: !!changes }) }))
      this.effects.push({ at: this.#now(), id, field, value, request, isCascade })
    this.#changed.delete(id)
    this.#changed.set(id, ++this.#count)
    const own = this.#settings.stamps && { updatedAt: this.#count }
    if (changes) return void this.rows.set(id, { ...this.rows.get(id), ...fields, ...own, id })
    this.rows.delete(id)
    for (const child of Array.from(this.rows.values()))
      if (child.link === id)
        this.write(child.id, collectionOf(child.id) === 'tasks' ? null : { link: null }, request, true)
  }

  #decide(request: Request): PushAnswer | undefined {
    const { type, id, changes } = request
    if (this.refusals > 0) return (this.refusals--, { rejected: 'refused' })
    if (type !== 'create' && !this.rows.has(id)) {
      if (type === 'destroy')
        this.effects.push({ at: this.#now(), id, field: EXISTS, value: false, request, isCascade: true })
      return { gone: true }
    }
    if (changes.link && !this.rows.has(changes.link as string)) {
      this.onMissingParent(request)
      return { rejected: 'foreign key' }
    }
    this.write(id, type === 'destroy' ? null : changes, request)
    return type !== 'destroy' && this.#settings.answersRows ? { row: this.rows.get(id)! } : undefined
  }
}
