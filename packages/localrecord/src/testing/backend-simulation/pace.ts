// Moves everything on: localStorage, IndexedDB, locks, the network and the clock.
import { setImmediate } from 'node:timers/promises'
import type { Chance } from './chance.js'
import type { Clock } from './clock.js'
import type { Device } from './device.js'
import type { Network } from './network.js'

/** A turn waits a second for the last one's writes, and `exclusive` promises nothing about later ones. */
const LATEST_MS = 400

export class Pace {
  readonly #devices: readonly Device[]
  readonly #network: Network
  readonly #clock: Clock
  #deliveredAt = 0

  constructor(devices: readonly Device[], network: Network, clock: Clock) {
    this.#devices = devices
    this.#network = network
    this.#clock = clock
  }

  /** A little of each, by chance. */
  async beat(chance: Chance, trouble: number): Promise<void> {
    for (const device of this.#devices) device.deliverSome(chance)
    this.#network.move(chance, trouble)
    for (let ticks = 1 + chance.below(6); ticks > 0; ticks--) await this.#tick()
    const ms = chance.pick([0, 1, 5, 20, 60])!
    if (this.#clock.now + ms - this.#deliveredAt > LATEST_MS) this.#deliver()
    this.#clock.pass(ms)
  }

  /** So much time, in which nothing is late but the network's stragglers, unless those come too. */
  async rest(ms: number, { withStragglers = false } = {}): Promise<void> {
    const end = this.#clock.now + ms
    for (let ticks = 0; ; ticks++) {
      if (ticks > 200_000) throw new Error('It never calms down')
      this.#deliver()
      await this.#tick()
      if (this.#network.deliver({ withStragglers }) || this.#devices.some(({ isBusy }) => isBusy)) continue
      if (this.#clock.now >= end) return
      this.#clock.pass(Math.min(this.#clock.untilNext, end - this.#clock.now))
    }
  }

  #deliver(): void {
    for (const device of this.#devices) device.deliver()
    this.#deliveredAt = this.#clock.now
  }

  async #tick(): Promise<void> {
    for (const { processes } of this.#devices) for (const process of processes) process.runTask()
    await setImmediate()
  }
}
