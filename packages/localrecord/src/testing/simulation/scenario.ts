// The random scenarios, and how a failing one is printed.
import fc from 'fast-check'
import { IDS, type Link, LINKS, NAMES, NUMBERS } from './app.js'
import type { Arguments, Call } from './call.js'
import { CALLS, type Verb } from './calls.js'
import { ROW_CALLS } from './row-calls.js'

export type Invocation = Arguments & { readonly verb: Verb }

/** What one tab does without a pause. */
export interface Step {
  readonly tab: number
  readonly calls: readonly Invocation[]
  /** A labelled transaction starts and ends a group of the history inside itself. A large one is a `storage.commit`, where there is such. */
  readonly wrap: 'nothing' | 'transaction' | 'large transaction' | 'labelled transaction' | 'failing transaction'
  /** The storage has this much room left, or the tab dies once this many of its writes have left it. */
  readonly mishap: { readonly room?: number; readonly diesAfter?: number }
  /** Where steps overlap: the deliveries that follow, and whether everything then comes to rest. */
  readonly traffic: readonly (readonly [tab: number, stage: 'send' | 'receive' | 'dispatch', count: number])[]
  readonly rests: boolean
  /** What follows once all is at rest. A read can hide a fault by mending a cache, so it is not always one. */
  readonly next: 'read' | 'nothing' | 'reload' | 'backup' | 'long wait'
}

export interface Scenario {
  /** The milliseconds between steps. */
  readonly tick: number
  readonly steps: readonly Step[]
}

/** Shrinks to the first. */
function weighted<const V>(...choices: (readonly [value: V, weight: number])[]): fc.Arbitrary<V> {
  return fc.constantFrom(...choices.flatMap(([value, weight]) => Array.from({ length: weight }, () => value)))
}

const tab = fc.nat(2)
const target = fc.record({
  name: fc.constantFrom(...NAMES),
  id: fc.constantFrom(...IDS),
  field: fc.constantFrom(...NUMBERS),
})
const kind = weighted(['plain', 5], ['with lines', 2], ['negative', 2], ['linked', 2], ['after the next', 2])
const call = fc.record({
  verb: weighted(...Object.entries<Call>(CALLS).map(([verb, { weight }]) => [verb as Verb, weight] as const)),
  // Faults need several calls on one record, so most go to the scenario's favourite.
  aim: weighted(['favourite field', 2], ['favourite record', 2], ['anywhere', 1]),
  target,
  link: fc.constantFrom(...(Object.keys(LINKS) as Link[])),
  otherId: fc.constantFrom(...IDS),
  kinds: fc.tuple(kind, kind, kind),
})
const step = fc.record({
  tab,
  calls: fc.array(call, { minLength: 1, maxLength: 3 }),
  // A group shows only if several commits follow it in its tab.
  startsGroup: weighted([false, 3], [true, 1]),
  wrap: weighted(
    ['nothing', 9],
    ['transaction', 3],
    ['large transaction', 2],
    ['labelled transaction', 1],
    ['failing transaction', 1],
  ),
  // Never both: on a full storage, a page that dies may leave a part of its destroys done.
  mishap: fc.oneof(
    { withCrossShrink: true },
    { weight: 8, arbitrary: fc.constant({}) },
    { weight: 1, arbitrary: fc.record({ room: fc.constantFrom(0, 30, 100, 250) }) },
    { weight: 1, arbitrary: fc.record({ diesAfter: fc.nat(9) }) },
  ),
  traffic: fc.array(fc.tuple(tab, fc.constantFrom('send', 'receive', 'dispatch'), fc.constantFrom(99, 1, 2, 4)), {
    maxLength: 6,
  }),
  rests: weighted([false, 2], [true, 1]),
  next: weighted(['nothing', 5], ['read', 5], ['reload', 1], ['backup', 2], ['long wait', 1]),
})

export const scenarios: fc.Arbitrary<Scenario> = fc
  .record({
    tick: fc.constantFrom(500, 0, 1),
    favourite: target,
    steps: fc.array(step, { maxLength: 24, size: 'max' }),
  })
  .map(({ tick, favourite, steps }) => {
    let value = 100
    const aimed = ({ aim, target: own, ...rest }: (typeof steps)[number]['calls'][number]): Invocation => ({
      ...rest,
      ...(aim === 'anywhere' ? own : favourite),
      ...(aim === 'favourite record' && { field: own.field }),
      value: ++value,
    })
    const scenario = {
      tick,
      steps: steps.map(({ startsGroup, calls, ...rest }) => ({
        ...rest,
        calls: [...(startsGroup ? [{ ...calls[0]!, verb: 'group' as const }] : []), ...calls].map(aimed),
      })),
    }
    return Object.assign(scenario, { [fc.toStringMethod]: () => describe(scenario) })
  })

/** With a log, `clear()` only removes that. And a dead page's commit may be missing from among its writes. */
export function forLog({ tick, steps }: Scenario): Scenario {
  const replaced = (invocation: Invocation): Invocation =>
    invocation.verb === 'clearStorage' ? { ...invocation, verb: 'clearNamespace' } : invocation
  return {
    tick,
    steps: steps.map((each) => ({
      ...each,
      calls: each.calls.map(replaced),
      wrap: each.wrap === 'large transaction' && each.mishap.diesAfter !== undefined ? 'transaction' : each.wrap,
    })),
  }
}

function describe({ tick, steps }: Scenario): string {
  const lines = steps.map(({ tab: who, calls, wrap, mishap, traffic, rests, next }) =>
    [
      `tab ${who}${wrap === 'nothing' ? '' : `, in a ${wrap}`}:`,
      calls
        .map(
          (c) =>
            `${c.verb}(${c.name} ${c.id} ${c.field}=${c.value}; ${c.link} ${c.otherId}${c.verb in ROW_CALLS ? `; ${c.kinds.join()}` : ''})`,
        )
        .join(', '),
      ...Object.entries(mishap).map((pair) => pair.join(' ')),
      ...traffic.map((delivery) => `[${delivery.join(' ')}]`),
      ...(rests ? ['[rest]'] : []),
      ...(next === 'nothing' ? [] : [`then ${next}`]),
    ].join(' '),
  )
  return `\n${tick} ms between steps\n${lines.join('\n')}\n`
}
