// What a page learns from `subscribe` alone.
import { type App, type Name, NAMES, type Row } from './app.js'

export interface Destroy {
  readonly name: Name
  readonly id: string
  readonly damaged: string | undefined
}

export class Subscriber {
  /** The records by id, as the changes have left them. */
  readonly records: Record<Name, Record<string, Row>> = { lists: {}, cards: {} }
  readonly #destroys: Destroy[] = []
  readonly #stops: (() => void)[] = []

  constructor(app: App) {
    for (const name of NAMES) {
      const records = this.records[name]
      for (const row of app[name].all() as readonly Row[]) records[row.id] = row
      const stop = app[name].subscribe((changes) => {
        for (const { type, record, damaged } of changes) {
          const row = record as Row
          if (type === 'destroy') {
            delete records[row.id]
            this.#destroys.push({ name, id: row.id, damaged })
          } else if (damaged) throw new Error(`The ${type} of ${name} ${row.id} is marked as damaged`)
          else records[row.id] = row
        }
      })
      this.#stops.push(stop)
    }
  }

  stop(): void {
    for (const stop of this.#stops) stop()
  }

  /** The destroys heard since the last call. */
  takeDestroys(): Destroy[] {
    return this.#destroys.splice(0)
  }
}
