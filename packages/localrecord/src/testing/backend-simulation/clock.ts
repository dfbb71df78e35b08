interface Owner {
  readonly state: string
}

interface Timer {
  readonly owner: Owner
  readonly act: () => void
  readonly every: number | undefined
  dueAt: number
}

/** The time of every device. A timer rings only while its page is awake. */
export class Clock {
  now = 0
  readonly #timers = new Set<Timer>()

  get untilNext(): number {
    const times = [...this.#timers].flatMap(({ owner, dueAt }) => (owner.state === 'awake' ? dueAt : []))
    return Math.max(0, Math.min(...times) - this.now)
  }

  pass(ms: number): void {
    this.now += ms
    for (const timer of Array.from(this.#timers)) {
      if (timer.owner.state === 'dead') this.#timers.delete(timer)
      if (timer.owner.state !== 'awake' || timer.dueAt > this.now || !this.#timers.has(timer)) continue
      if (timer.every) timer.dueAt = this.now + timer.every
      else this.#timers.delete(timer)
      timer.act()
    }
  }

  globalsFor(owner: Owner) {
    const add = (act: () => void, ms = 0, every?: number): Timer => {
      const timer = { owner, act, every, dueAt: this.now + ms }
      this.#timers.add(timer)
      return timer
    }
    const clear = (timer: Timer) => void this.#timers.delete(timer)
    const now = () => Date.UTC(2030, 0) + this.now
    return {
      setTimeout: add,
      setInterval: (act: () => void, ms: number) => add(act, ms, ms),
      clearTimeout: clear,
      clearInterval: clear,
      performance: { now: () => this.now },
      Date: new Proxy(Date, { get: (target, name) => (name === 'now' ? now : Reflect.get(target, name)) }),
    }
  }
}
