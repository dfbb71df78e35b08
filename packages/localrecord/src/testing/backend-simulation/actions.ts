// What a step may do, to the page whose turn it is.
import type { Chance } from './chance.js'
import type { Page } from './page.js'
import type { Action } from './scenario.js'
import { collectionOf, type Name, nameAt, NAMES, PARENTS, TEXTS, toApp } from './shapes.js'
import type { World } from './world.js'

export interface Scene {
  readonly world: World
  readonly page: Page
  readonly chance: Chance
}

function anyId({ page, chance }: Scene, names: readonly Name[] = NAMES): string | undefined {
  return chance.pick(names.flatMap((name) => page.rows(name).map(({ id }) => id)).sort())
}

function create({ world: { ledger }, page }: Scene, name: Name, link: string | null): string {
  const id = ledger.unique(name[0])
  const fields = { a: ledger.unique(), b: ledger.unique(), ...(PARENTS[name] && { link }) }
  page.collections[name].create(toApp(page.version, fields)).orThrow(id)
  return id
}

function update({ page }: Scene, id: string | undefined, field: string, value: unknown): void {
  if (id)
    page.write('edits', () =>
      page.collections[collectionOf(id)].update({ id }, { [nameAt(page.version, field)]: value }),
    )
}

function edit(scene: Scene, id: string | undefined): void {
  update(scene, id, scene.chance.pick(TEXTS)!, scene.world.ledger.unique())
}

function anyRejected({ page, chance }: Scene): string | undefined {
  return chance.pick(page.backend.rejected)?.id as string | undefined
}

export function retry({ ledger }: World, page: Page, id: string | undefined): void {
  if (!id) return
  ledger.tell(page.name, 'retries', id)
  page.call(() => page.backend.retry(collectionOf(id), id))
}

export function discard({ ledger }: World, page: Page, id: string | undefined): void {
  if (!id) return
  const { process } = page
  const { onDeath } = process
  let isWaiting = true
  const note = (): void => void (isWaiting && ledger.discard(process.device.name, id))
  ledger.tell(page.name, 'discards', id)
  process.onDeath = () => (note(), onDeath(), (isWaiting = false))
  page.call(() =>
    page.backend
      .discard(collectionOf(id), id)
      .then(note, (error: Error) => {
        // On a full storage it goes in steps, and the first gives up the record.
        if (error.name === 'QuotaError') note()
        throw error
      })
      .finally(() => (isWaiting = false)),
  )
}

export const ACTIONS: Record<Action, (scene: Scene) => unknown> = {
  create(scene) {
    const name = scene.chance.pick(NAMES)!
    const link = PARENTS[name] && anyId(scene, [PARENTS[name]])
    scene.page.write('creates', () => create(scene, name, link ?? null))
  },
  family(scene) {
    const { page } = scene
    const make = () => create(scene, 'notes', create(scene, 'tasks', create(scene, 'projects', null)))
    page.write('creates', () => page.process.library.transaction(make))
  },
  edit: (scene) => edit(scene, anyId(scene)),
  // Both tabs of a device edit one record, and neither has heard of the other.
  race(scene) {
    const { world, page } = scene
    const id = anyId(scene)
    const other = world.tabs.find((each) => each !== page && each.process.device === page.process.device)!
    edit(scene, id)
    world.clock.now++
    if (other.isOpen && other.process.state === 'awake') edit({ ...scene, page: other }, id)
  },
  // It hears of the race only when it wakes.
  raceAndFreeze(scene) {
    ACTIONS.race(scene)
    scene.page.process.freeze()
  },
  link(scene) {
    const id = anyId(scene, ['tasks', 'notes'])
    if (id) update(scene, id, 'link', anyId(scene, [PARENTS[collectionOf(id)]!]) ?? null)
  },
  destroy(scene) {
    const id = anyId(scene)
    if (id) scene.page.destroy(id)
  },
  undo: ({ page }) => page.write('undo', page.history.undo),
  redo: ({ page }) => page.write('redo', page.history.redo),
  sync: ({ page }) => page.call(page.backend.sync),
  start: ({ page }) => page.backend.start(),
  stop: ({ page }) => page.backend.stop(),
  retry: (scene) => retry(scene.world, scene.page, anyRejected(scene)),
  discard(scene) {
    const { world, page, chance } = scene
    discard(world, page, anyRejected(scene) ?? (chance.pick(page.backend.pending)?.id as string | undefined))
  },
  editRejected: (scene) => edit(scene, anyRejected(scene)),
  serverEdit({ world: { server, ledger }, chance }) {
    // Often the one that changed last, where it meets the most.
    const id = chance.pick([server.effects.at(-1)!.id, chance.pick([...server.rows.keys()])])
    if (!id || !server.rows.has(id)) return
    server.write(id, { [chance.pick(TEXTS)!]: ledger.unique() })
    ledger.tell('server edits', server.rows.get(id))
  },
  serverDestroy({ world: { server, ledger }, chance }) {
    const id = chance.pick([...server.rows.keys()])
    if (!id) return
    server.write(id, null)
    ledger.tell('server destroys', id)
  },
  refuse: ({ world, chance }) => (world.server.refusals = 1 + chance.below(2)),
  reload: ({ world, page }) => world.reload(page),
  upgrade({ world, page }) {
    page.process.device.version++
    world.reload(page)
  },
  dieLater: ({ page, chance }) => (page.process.callsLeft = chance.below(chance.pick([8, 40])!)),
  freeze: ({ page }) => page.process.freeze(),
  fillStorage: ({ page: { process }, chance }) => process.device.limit(process.tab.used + chance.below(600)),
  fillDisk: ({ page }) => (page.process.device.isDiskFull = true),
  mend: ({ world }) => world.mend(),
  rest: ({ world }) => world.pace.rest(1500),
}
