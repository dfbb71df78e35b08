// Requests and answers on their way, each of which may be dropped, delayed or repeated.
import type { Chance } from './chance.js'
import type { Process } from './process.js'

interface Message {
  /** A straggler waits for a calm, or a rare chance. */
  isStraggler?: boolean
  arrive(): void
  fail(): void
}

export class Network {
  readonly #messages = new Set<Message>()

  /** An abort does not call a request back. */
  fetch<R>(process: Process, serve: () => R): Promise<R> {
    return new Promise((resolve, reject) => {
      const fail = (): void => process.post(() => reject(new TypeError('Failed to fetch')))
      const arrive = (): void => {
        const answer = structuredClone(serve())
        this.#messages.add({ arrive: () => process.post(() => resolve(answer)), fail })
      }
      if (process.state !== 'dead') this.#messages.add({ arrive, fail })
    })
  }

  deliver({ withStragglers }: { withStragglers: boolean }): boolean {
    const due = [...this.#messages].filter(({ isStraggler }) => withStragglers || !isStraggler)
    for (const message of due) {
      this.#messages.delete(message)
      message.arrive()
    }
    return due.length > 0
  }

  /** `trouble` is the share of messages that do not simply arrive. */
  move(chance: Chance, trouble: number): void {
    for (const message of Array.from(this.#messages)) {
      if (chance.fraction() > (message.isStraggler ? 0.005 : 0.5)) continue
      const fate =
        chance.fraction() < trouble ? chance.pick(['fails', 'fails', 'vanishes', 'lags', 'repeats']) : 'arrives'
      if (fate === 'lags' || fate === 'repeats') message.isStraggler = true
      else this.#messages.delete(message)
      if (fate === 'arrives' || fate === 'repeats') message.arrive()
      else if (fate === 'fails' || (fate === 'lags' && chance.below(2))) message.fail()
    }
  }
}
