interface Client {
  readonly name: string
  readonly state: string
  /** Runs `act` in a later task, once the page is awake. */
  post(act: () => void): void
}

interface Claim {
  readonly name: string
  readonly client: Client
  start(): void
  fail(error: unknown): void
}

/** The Web Locks of one device. */
export class Locks {
  readonly #held = new Map<string, Claim>()
  readonly #waiting = new Set<Claim>()

  managerFor(client: Client) {
    return {
      request: (name: string, ...rest: any[]) => this.#request(client, name, rest.at(-2) ?? {}, rest.at(-1)),
      query: async () => ({
        held: Array.from(this.#held.values(), (claim) => ({ name: claim.name, clientId: claim.client.name })),
      }),
    }
  }

  releaseAll(client: Client): void {
    for (const claim of this.#waiting) if (claim.client === client) this.#waiting.delete(claim)
    for (const claim of this.#held.values()) if (claim.client === client) this.#held.delete(claim.name)
    this.#grant()
  }

  #request(client: Client, name: string, { signal, steal }: LockOptions, act: () => unknown): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (client.state === 'dead') return
      signal?.throwIfAborted()
      const release = (): void => {
        if (this.#held.get(name) === claim) this.#held.delete(name)
        this.#grant()
      }
      const claim: Claim = {
        name,
        client,
        start: () => client.post(() => void Promise.resolve().then(act).finally(release).then(resolve, reject)),
        fail: (error) => client.post(() => reject(error)),
      }
      signal?.addEventListener('abort', () => this.#waiting.delete(claim) && claim.fail(signal.reason))
      if (steal) {
        this.#held.get(name)?.fail(new DOMException('The lock was stolen.', 'AbortError'))
        this.#hold(claim)
      } else {
        this.#waiting.add(claim)
        this.#grant()
      }
    })
  }

  #grant(): void {
    for (const claim of this.#waiting) if (!this.#held.has(claim.name)) this.#hold(claim)
  }

  #hold(claim: Claim): void {
    this.#waiting.delete(claim)
    this.#held.set(claim.name, claim)
    claim.start()
  }
}
