// Steps that do not overlap: nothing races, so every tab must equal the model.
import { isDeepStrictEqual } from 'node:util'
import { Model, Refusal } from './model.js'
import { callOf, type Commit, commitsOf, type Outcome, same } from './page.js'
import type { Scenario } from './scenario.js'
import { World } from './world.js'

/** The model after a commit that ended this way. Nothing, if it should not have. */
function advance(before: Model, { calls, wrap }: Commit, outcome: Outcome): Model[] {
  const after = before.copy()
  try {
    for (const call of calls) callOf(call).model(after, call)
    if (wrap === 'failing transaction') throw new Refusal()
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    return outcome === 'refused' ? [before] : []
  }
  if (outcome === 'stored') return [after]
  const mustFit = calls.every((call) => callOf(call).freesRoom) && after.isPartOf(before)
  return outcome === 'full' && !mustFit ? [before] : []
}

const distinct = (models: Model[]) => [...new Map(models.map((model) => [JSON.stringify(model), model])).values()]

export function runInTurn({ tick, steps }: Scenario): void {
  const world = new World(tick)
  // A tab that dies may have stored any number of its commits, so there are several models until a read tells.
  let models = [new Model()]

  function read(): void {
    const view = world.freshView(models.map((model) => model.view()))
    const matching = models.filter((model) => isDeepStrictEqual(model.view(), view))
    if (!matching.length) same(view, models.at(-1)!.view(), 'The records of a new page')
    models = matching
    world.requireEverywhere(view)
  }

  for (const step of steps) {
    const passed = [...models]
    world.act(step, (page) => {
      for (const commit of commitsOf(step)) {
        const outcome = page.commit(commit, world.backup)
        models = models.flatMap((model) => advance(model, commit, outcome))
        if (!models.length) throw new Error(`The commit of ${commit.calls[0]!.value} should not end as "${outcome}"`)
        passed.push(...models)
      }
    })
    if (step.mishap.diesAfter !== undefined) models = distinct(passed)
    world.rest()
    world.follow(step)
    if (step.next === 'backup') for (const model of models) model.saveBackup()
    if (step.next === 'read' || step.next === 'reload') read()
  }
  read()
}
