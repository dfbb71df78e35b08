// Steps that overlap: tabs write from stale copies, and must still converge and keep the guarantees.
import type { Claim } from './call.js'
import { Model } from './model.js'
import { commitsOf } from './page.js'
import { Round } from './round.js'
import type { Scenario } from './scenario.js'
import { World } from './world.js'

export function runOverlapping({ tick, steps }: Scenario): void {
  const world = new World(tick)
  let round = new Round(new Model().view())

  function endRound(): void {
    world.rest()
    const view = world.freshView(round.views)
    world.requireEverywhere(view)
    round.check(view)
    round = new Round(view)
  }

  for (const step of steps) {
    world.act(step, (page) => {
      for (const commit of commitsOf(step)) {
        const claims: Claim[] = []
        const outcome = page.commit(commit, world.backup, claims)
        if (outcome === 'stored') round.add(page, claims)
        if (outcome === 'stored' && commit.calls[0]!.verb === 'undo') round.addUndo(page)
        if (outcome === 'full') round.addFailed(page, claims)
      }
    })
    for (const [tab, stage, count] of step.traffic) world.pages[tab]!.tab[stage](count)
    if (!step.rests) continue
    endRound()
    world.follow(step)
  }
  endRound()
}
