// Two devices with two tabs each, a server, and the network between them.
import { apiOf } from './api.js'
import { Chance } from './chance.js'
import { checkOrder } from './check-requests.js'
import { Clock } from './clock.js'
import { Device } from './device.js'
import { Ledger } from './ledger.js'
import { Network } from './network.js'
import { Pace } from './pace.js'
import { type Api, Page, type StorageKind } from './page.js'
import { Process } from './process.js'
import type { Settings } from './scenario.js'
import { Server } from './server.js'

export class World {
  readonly ledger = new Ledger()
  readonly clock = new Clock()
  readonly devices = [new Device('A'), new Device('B')]
  readonly tabs: Page[] = []
  readonly server: Server
  readonly pace: Pace
  readonly settings: Settings
  readonly #kind: StorageKind
  readonly #api: Api
  #pages = 0

  constructor(kind: StorageKind, settings: Settings) {
    const network = new Network()
    this.#kind = kind
    this.settings = settings
    this.server = new Server(settings, this.ledger.now)
    this.server.onMissingParent = (request) => checkOrder(this.ledger, this.server, request)
    this.pace = new Pace(this.devices, network, this.clock)
    this.#api = apiOf(this.server, network, this.ledger)
  }

  open(device: Device, { isConnected = true } = {}): Page {
    const name = device.name + ++this.#pages
    const process = new Process(name, device, this.clock, new Chance(this.#pages))
    const page = new Page(process, this.ledger, this.#kind, isConnected ? this.#api : undefined)
    this.ledger.tell(name, 'opens at version', device.version)
    process.onDeath = () => this.ledger.tell(name, 'dies')
    if (isConnected && this.settings.starts) page.backend.start()
    return page
  }

  reload(page: Page): void {
    page.process.die()
    this.tabs[this.tabs.indexOf(page)] = this.open(page.process.device)
  }

  mend(): void {
    for (const device of this.devices) {
      device.limit(Infinity)
      device.isDiskFull = false
    }
  }

  end(): void {
    for (const { processes } of this.devices) for (const process of processes) process.die()
  }
}
