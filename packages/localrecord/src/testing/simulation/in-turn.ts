// Steps that do not overlap: nothing races, so every tab must equal the model.
import { isDeepStrictEqual } from 'node:util'
import { type View, viewOf } from './app.js'
import { type Choose, logWrites, move, NO_STEPS, record } from './history.js'
import { Model, Refusal } from './model.js'
import { callOf, type Commit, commitsOf, type Outcome, same } from './page.js'
import type { Scenario, Step } from './scenario.js'
import { World } from './world.js'

/** What `run` gives for each way to make its choices. */
function everyWay<T>(run: (choose: Choose) => T, made: readonly boolean[] = []): T[] {
  let asked = 0
  const result = run(() => made[asked++] ?? false)
  return asked > made.length ? [false, true].flatMap((next) => everyWay(run, [...made, next])) : [result]
}

function heardByOthers(model: Model, tab: number): Model {
  return Object.assign(model.copy(), { stacks: model.stacks.map((stacks, each) => (each === tab ? stacks : NO_STEPS)) })
}

/** The models after a tab's commit that ended this way. None, if it should not have. */
function advance(before: Model, { tab, mishap }: Step, { calls, wrap }: Commit, outcome: Outcome): Model[] {
  // The word of a reset follows its commit, and needs a little room.
  const mayGoUnheard = Object.keys(mishap).length > 0
  const roles = calls.map((call) => callOf(call).inHistory)
  const [role] = roles
  if (role === 'undo' || role === 'redo')
    return everyWay((choose) => move(before, { tab, direction: role }, choose)[outcome] ?? []).flat()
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
    return outcome === 'refused' ? [before] : []
  }
  if (roles.includes('clears')) after.stacks[tab] = NO_STEPS
  else if (role !== 'ignored') record(before, after, tab)
  const isLogout = roles.includes('clears') || calls[0]!.verb === 'clearStorage'
  if (outcome === 'stored') return isLogout ? [heardByOthers(after, tab), ...(mayGoUnheard ? [after] : [])] : [after]
  const mustFit = calls.every((call) => callOf(call).freesRoom) && after.isPartOf(before)
  return outcome === 'full' && !mustFit ? [before] : []
}

const distinct = (models: Model[]) =>
  models.length < 2 ? models : [...new Map(models.map((model) => [JSON.stringify(model), model])).values()]

export function runInTurn({ tick, steps }: Scenario): void {
  const world = new World(tick)
  // A tab that dies may have stored any number of its commits, so there are several models until a read tells.
  let models = [Object.assign(new Model(), { isClockSlow: tick <= 1 })]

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

  function read(): void {
    const view = world.freshView(models.map((model) => model.view()))
    narrowTo(view, 'The records of a new page')
    world.requireEverywhere(view)
  }

  for (const step of steps) {
    const { tab } = step
    const passed = [...models]
    world.act(step, (page) => {
      for (const commit of commitsOf(step)) {
        const outcome = page.commit(commit, world.backup)
        models = distinct(models.flatMap((model) => advance(model, step, commit, outcome)))
        if (!models.length) throw new Error(`The commit of ${commit.calls[0]!.value} should not end as "${outcome}"`)
        const { canUndo, canRedo } = page.app.history
        narrow(
          () => [canUndo, canRedo],
          ({ stacks }) => [stacks[tab]!.undo.length > 0, stacks[tab]!.redo.length > 0],
          `canUndo and canRedo after the commit of ${commit.calls[0]!.value}`,
        )
        passed.push(...models)
      }
    })
    if (step.mishap.diesAfter !== undefined) models = distinct(passed)
    if (step.mishap.diesAfter !== undefined || step.next === 'reload')
      for (const model of models) model.stacks[tab] = NO_STEPS
    world.rest()
    world.follow(step)
    if (step.next === 'backup') for (const model of models) model.saveBackup()
    if (step.next === 'read' || step.next === 'reload') read()
  }
  read()
}
