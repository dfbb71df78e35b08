// Plays a scenario, lets it calm down, and checks. Then it resolves what was rejected, and checks again.
import { ACTIONS, discard, retry } from './actions.js'
import { Chance } from './chance.js'
import { checkEdits } from './check-edits.js'
import { checkPages, listedBy } from './check-pages.js'
import { checkOnce } from './check-requests.js'
import { PULL_EVERY_MS, type StorageKind, TIMEOUT_MS } from './page.js'
import type { Scenario, Step } from './scenario.js'
import { World } from './world.js'

async function begin(world: World): Promise<void> {
  const { server, devices, pace, settings } = world
  server.write('p0', { a: 'p0a', b: 'p0b' })
  server.write('t0', { a: 't0a', b: 't0b', link: 'p0' })
  server.write('n0', { a: 'n0a', b: 'n0b', link: 't0' })
  for (const device of settings.hasExisting ? devices : []) {
    const page = world.open(device, { isConnected: false })
    await pace.rest(1)
    ACTIONS.family({ world, page, chance: new Chance(0) })
    page.process.die()
  }
  for (const device of devices) world.tabs.push(world.open(device), world.open(device))
  // One device starts with the server's rows in any case.
  world.tabs[0]!.call(world.tabs[0]!.backend.sync)
  await pace.rest(100)
}

async function take(world: World, { action, tab, seed, beats }: Step): Promise<void> {
  const chance = new Chance(seed)
  // A frozen tab mostly sleeps on, and leaves the step to the other tab of its device.
  const page = world.tabs[world.tabs[tab]!.process.state === 'frozen' && chance.below(6) ? tab ^ 1 : tab]!
  // No two calls share a millisecond, so that the order in which they were made is plain.
  world.clock.now++
  world.ledger.tell(`-- ${world.clock.now} ms, ${page.name} (${page.process.state}): ${action}`)
  page.process.resume()
  if (page.process.state === 'dead' || (!page.isOpen && !page.waiting)) world.reload(page)
  else if (page.isOpen) await ACTIONS[action]({ world, page, chance })
  for (let i = 0; i < beats; i++) await world.pace.beat(chance, world.settings.trouble)
}

/** Ends every trouble. A tab that is dead, behind or could not open is loaded again, and the others stay. */
async function recover(world: World): Promise<void> {
  world.ledger.tell('-- calm')
  world.mend()
  world.server.refusals = 0
  for (const { process } of world.tabs) {
    process.callsLeft = Infinity
    process.resume()
  }
  await world.pace.rest(2 * TIMEOUT_MS, { withStragglers: true })
  for (const page of Array.from(world.tabs)) {
    const { process, version, isOpen } = page
    if (process.state === 'dead' || version < process.device.version || !isOpen) world.reload(page)
  }
}

/** One round for each tab sends all, and a second one on each device brings all. */
async function syncAll({ tabs, pace }: World): Promise<void> {
  for (const page of [...tabs, tabs[0]!, tabs[2]!]) {
    page.call(page.backend.sync)
    for (let i = 0; i < 50 && page.waiting; i++) await pace.rest(i ? 500 : 20, { withStragglers: true })
  }
  await pace.rest(1200, { withStragglers: true })
}

/** Backends that are started need nothing but time: for the longest pause after a failure, and then two rounds. */
async function waitForAll({ tabs, pace }: World): Promise<void> {
  const rest = (ms: number) => pace.rest(ms, { withStragglers: true })
  for (const { backend } of tabs) backend.start()
  for (let i = 0; i < 65 && tabs.some(({ backend }) => backend.status !== 'idle'); i++) await rest(1000)
  await rest(2 * PULL_EVERY_MS + TIMEOUT_MS)
}

async function check(world: World): Promise<void> {
  const { ledger, server, tabs } = world
  const settle = world.settings.starts ? waitForAll : syncAll
  await settle(world)
  // The last pull may have set free a change that a rejected one held back.
  if (tabs.some(({ backend }) => backend.rejected.length)) await settle(world)
  checkPages(ledger, server, tabs)
  checkOnce(ledger, server)
  checkEdits(ledger, server, (device, id) =>
    tabs.some((page) => page.process.device.name === device && listedBy(page).includes(id)),
  )
}

/** Each rejected change is tried once more, and given up if it is rejected again. */
async function resolve(world: World): Promise<void> {
  const retried = new Set<string>()
  world.ledger.tell('-- resolving')
  for (const page of [world.tabs[0]!, world.tabs[3]!]) {
    for (let i = 0; i < 100 && page.backend.rejected.length; i++) {
      const id = String(page.backend.rejected[0]!.id)
      const act = retried.has(page.name + id) ? discard : retry
      retried.add(page.name + id)
      act(world, page, id)
      page.call(page.backend.sync)
      for (let j = 0; j < 50 && page.waiting; j++) await world.pace.rest(100)
    }
  }
}

export async function runScenario(kind: StorageKind, { settings, steps }: Scenario): Promise<void> {
  const world = new World(kind, settings)
  const { ledger, tabs } = world
  try {
    await begin(world)
    for (const step of steps) await take(world, step)
    await recover(world)
    await check(world)
    if (!ledger.faults.length && tabs.some((page) => listedBy(page).length)) {
      await resolve(world)
      await check(world)
    }
    if (!ledger.faults.length) {
      tabs.push(...world.devices.map((device) => world.open(device)))
      await world.pace.rest(100)
      checkPages(ledger, world.server, tabs)
      for (const page of tabs) if (listedBy(page).length) ledger.fault('still listed:', page.name, listedBy(page))
    }
  } catch (error) {
    ledger.fault('thrown:', (error as Error).stack)
  } finally {
    world.end()
  }
  if (ledger.faults.length) throw new Error([ledger.faults[0], '', ...ledger.story].join('\n'))
}
