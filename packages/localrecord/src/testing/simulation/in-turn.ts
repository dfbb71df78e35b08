// Steps that do not overlap: nothing races, so every tab must equal the model.
import { isDeepStrictEqual } from 'node:util'
import { type Name, type View, viewOf } from './app.js'
import { labelOf } from './history-calls.js'
import { move } from './history.js'
import { Model, Refusal } from './model.js'
import { callOf, type Commit, commitsOf, type Outcome, type Page, same } from './page.js'
import type { Invocation, Scenario, Step } from './scenario.js'
import { type Choose, type Group, logWrites, NO_STEPS, record } from './steps.js'
import type { Destroy } from './subscriber.js'
import type { World } from './world.js'

/** What `run` gives for each way to make its choices. */
function everyWay<T>(run: (choose: Choose) => T, made: readonly boolean[] = []): T[] {
  let asked = 0
  const result = run(() => made[asked++] ?? false)
  return asked > made.length ? [false, true].flatMap((next) => everyWay(run, [...made, next])) : [result]
}

function hearLogout({ stacks, groups }: Model, tab: number): void {
  stacks[tab] = NO_STEPS
  groups[tab] &&= { ...groups[tab], label: null }
}

function heardByOthers(model: Model, tab: number): Model {
  const next = model.copy()
  for (const other of next.stacks.keys()) if (other !== tab) hearLogout(next, other)
  return next
}

function withGroup(model: Model, tab: number, group: Group | null): Model {
  const next = model.copy()
  next.groups[tab] = group
  return next
}

const groupOf = (call: Invocation): Group => ({ id: call.value, label: labelOf(call) ?? null })

/** How a commit ended. */
interface Ending {
  readonly outcome: Outcome
  readonly badRows: Page['badRows']
  readonly hasLog: boolean
}

/** The models after a tab's commit that ended this way. None, if it should not have. */
function advance(before: Model, step: Step, commit: Commit, ending: Ending): Model[] {
  const { tab } = step
  const first = commit.calls[0]!
  const role = callOf(first).inHistory
  if (role === 'undo' || role === 'redo') {
    const start = withGroup(before, tab, null)
    return everyWay((choose) => move(start, { tab, direction: role }, choose)[ending.outcome] ?? []).flat()
  }
  if (role === 'starts a group' || role === 'ends the group')
    return ending.outcome === 'stored'
      ? [withGroup(before, tab, role === 'starts a group' ? groupOf(first) : null)]
      : []
  if (commit.wrap !== 'labelled transaction') return write(before, step, commit, ending)
  return write(withGroup(before, tab, groupOf(first)), step, commit, ending).map((model) => withGroup(model, tab, null))
}

function write(
  before: Model,
  { tab, mishap }: Step,
  { calls, wrap }: Commit,
  { outcome, badRows, hasLog }: Ending,
): Model[] {
  // The word of a reset follows its commit, and needs a little room.
  const mayGoUnheard = Object.keys(mishap).length > 0
  const roles = calls.map((call) => callOf(call).inHistory)
  const [role] = roles
  const after = before.copy()
  try {
    for (const call of calls) {
      const earlier = after.copy()
      callOf(call).model(after, call)
      logWrites(earlier, after, {
        tab: role === 'ignored' ? null : tab,
        restores: callOf(call).isImport ? 'all' : undefined,
      })
    }
    if (wrap === 'failing transaction') throw new Refusal()
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    return outcome === 'refused' && isDeepStrictEqual(badRows, error.badRows) ? [before] : []
  }
  if (roles.includes('clears')) hearLogout(after, tab)
  const isLogout = roles.includes('clears') || calls[0]!.verb === 'clearStorage'
  if (outcome === 'stored') {
    if (isLogout) return [heardByOthers(after, tab), ...(mayGoUnheard ? [after] : [])]
    return role === 'ignored' ? [after] : everyWay((choose) => record(before, after, tab, choose))
  }
  const mustFit = !hasLog && calls.every((call) => callOf(call).freesRoom) && after.isPartOf(before)
  return outcome === 'full' && !mustFit ? [before] : []
}

const distinct = (models: Model[]) =>
  models.length < 2 ? models : [...new Map(models.map((model) => [JSON.stringify(model), model])).values()]

export async function runInTurn(world: World, { tick, steps }: Scenario): Promise<void> {
  // A tab that dies may have stored any number of its commits, so there are several models until a read tells.
  let models = [Object.assign(new Model(), { isClockSlow: tick <= 1 })]

  /** The models after each commit of the latest step. */
  let passed = models

  /** Keeps the models that show this. */
  function narrow(actual: (model: Model) => unknown, expected: (model: Model) => unknown, what: string): void {
    const matching = models.filter((model) => isDeepStrictEqual(actual(model), expected(model)))
    if (!matching.length) same(actual(models.at(-1)!), expected(models.at(-1)!), what)
    models = matching
  }

  function narrowTo(view: View, what: string): void {
    const comparable = (shown: View, { unsettled }: Model) =>
      viewOf((name) => {
        const rows = shown[name].filter(({ id }) => unsettled.has(`${name} ${id}`))
        return [...shown[name].filter((row) => !rows.includes(row)), ...rows.sort((a, b) => a.id.localeCompare(b.id))]
      })
    narrow(
      (model) => comparable(view, model),
      (model) => comparable(model.view(), model),
      what,
    )
  }

  function isDamagedAndGone(name: Name, id: string): boolean {
    return models.some((model) => !model.damageOf(name, id)) && passed.some((model) => model.damageOf(name, id))
  }

  /** A destroy gives the reason if its record is damaged. A tab that imports the damage may first destroy the record. */
  function narrowToDestroys(page: Page, mayBePlain: boolean, what: string): void {
    // Through a log a tab takes in every commit, and so also damage that the same step has removed again.
    const isTelling = ({ name, id, damaged }: Destroy): boolean =>
      damaged ? !(world.platform.hasLog && isDamagedAndGone(name, id)) : !mayBePlain
    const heard = page.subscriber.takeDestroys().filter(isTelling)
    narrow(
      () => heard,
      (model) => heard.map(({ name, id }) => ({ name, id, damaged: model.damageOf(name, id) })),
      what,
    )
  }

  function narrowToAllDestroys(): void {
    world.pages.forEach((page, index) => narrowToDestroys(page, false, `The destroys that tab ${index} heard`))
  }

  async function read(): Promise<void> {
    const view = await world.freshView(models.map((model) => model.view()))
    narrowTo(view, 'The records of a new page')
    await world.requireEverywhere(view)
    // A tab learns of its own `clear()` only now.
    narrowToAllDestroys()
    const damaged = world.pages[0]!.damaged()
    narrow(
      () => damaged,
      (model) => model.damaged(),
      'The damaged records',
    )
  }

  for (const step of steps) {
    const { tab } = step
    passed = [...models]
    await world.act(step, (page) => {
      for (const commit of commitsOf(step)) {
        const outcome = page.commit(commit, world.backup)
        const ending = { outcome, badRows: page.badRows, hasLog: world.platform.hasLog }
        const what = `the commit of ${commit.calls[0]!.value}`
        models = distinct(models.flatMap((model) => advance(model, step, commit, ending)))
        if (!models.length) throw new Error(`The model does not let ${what} end as ${JSON.stringify(ending)}`)
        const { canUndo, canRedo, undoLabel, redoLabel } = page.app.history
        narrow(
          () => [
            [canUndo, undoLabel],
            [canRedo, redoLabel],
          ],
          ({ stacks }) =>
            [stacks[tab]!.undo, stacks[tab]!.redo].map((each) => [each.length > 0, each.at(-1)?.group?.label ?? null]),
          `The next steps to undo and redo after ${what}`,
        )
        narrowToDestroys(
          page,
          commit.calls.some((call) => callOf(call).isImport),
          `The destroys heard in ${what}`,
        )
        passed.push(...models)
      }
    })
    if (step.mishap.diesAfter !== undefined) models = distinct(passed)
    if (step.mishap.diesAfter !== undefined || step.next === 'reload')
      for (const model of models) [model.stacks[tab], model.groups[tab]] = [NO_STEPS, null]
    await world.rest()
    narrowToAllDestroys()
    await world.follow(step)
    if (step.next === 'backup') for (const model of models) model.saveBackup()
    if (step.next === 'read' || step.next === 'reload') await read()
  }
  await read()
}
