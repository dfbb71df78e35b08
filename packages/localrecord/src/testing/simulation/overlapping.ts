// Steps that overlap: tabs write from stale copies, and must still converge and keep the guarantees.
import type { Claim } from './call.js'
import { Model } from './model.js'
import { commitsOf } from './page.js'
import { Round } from './round.js'
import type { Scenario } from './scenario.js'
import type { World } from './world.js'

export async function runOverlapping(world: World, { steps }: Scenario): Promise<void> {
  let round = new Round(new Model().view())

  async function endRound(): Promise<void> {
    await world.rest()
    const view = await world.freshView(round.views)
    await world.requireEverywhere(view)
    round.check(view)
    round = new Round(view)
  }

  for (const step of steps) {
    await world.act(step, (page) => {
      for (const commit of commitsOf(step)) {
        const claims: Claim[] = []
        const outcome = page.commit(commit, world.backup, claims)
        if (outcome === 'stored') round.add(page, claims)
        if (outcome === 'stored' && commit.calls[0]!.verb === 'undo') round.addUndo(page)
        if (outcome === 'full') round.addFailed(page, claims)
      }
    })
    for (const [tab, stage, count] of step.traffic) {
      world.pages[tab]!.deliver(stage, count)
      // A flush among deliveries that are only half done.
      if (count === 4 && world.platform.hasLog) await world.platform.passTime(250)
    }
    if (!step.rests) continue
    await endRound()
    await world.follow(step)
  }
  await endRound()
}
