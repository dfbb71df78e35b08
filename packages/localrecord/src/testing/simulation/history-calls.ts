// The calls of the undo history.
import { isDeepStrictEqual } from 'node:util'
import type { HistoryChange } from '../../index.js'
import type { Entry } from '../../stores/store.js'
import { type App, type Fields, IDS, keyOf, type Name, NAMES, storedIn } from './app.js'
import type { Arguments, Call } from './call.js'
import type { Direction } from './steps.js'

/** The place in the order under each key that can be used again. A seed's is 0. */
function placesIn(app: App): Map<string, number> {
  const places = new Map<string, number>()
  for (const name of NAMES) {
    for (const id of IDS) {
      places.set(keyOf(name, id), (storedIn(app, name, id) as Partial<Entry> | undefined)?.order ?? 0)
    }
  }
  return places
}

/** An undo or a redo reports one update where it puts another record under an id. That is a destroy and a create. */
function takeStep(app: App, direction: Direction): HistoryChange[] {
  const before = placesIn(app)
  const changes = app.history[direction]()
  const after = placesIn(app)
  return changes.flatMap((change): HistoryChange[] => {
    const key = keyOf(change.collection as Name, String(change.id))
    if (change.type !== 'update' || before.get(key) === after.get(key)) return [change]
    return [
      { ...change, type: 'destroy', record: change.previous! },
      { ...change, type: 'create', previous: null },
    ]
  })
}

function moving(weight: number, direction: Direction): Call {
  return {
    weight,
    isAlone: true,
    inHistory: direction,
    run: (app) => takeStep(app, direction),
    // See `move`, as several outcomes may be allowed.
    model: () => {},
    claims: () => [],
    claimsAfter: (changes: HistoryChange[]) =>
      changes.map(({ collection, type, id, record, previous }) => {
        const changed = Object.keys({ ...previous, ...record }).filter(
          (field) => !isDeepStrictEqual(previous?.[field], record?.[field]),
        )
        const fields = Object.fromEntries(changed.map((field) => [field, record?.[field]])) as Fields
        return { kind: type, name: collection as Name, id: String(id), fields }
      }),
  }
}

/** Some groups have none, and some share one. */
export const labelOf = ({ value }: Arguments) => [undefined, 'move', `step ${value}`][value % 3]

function grouping(weight: number, inHistory: NonNullable<Call['inHistory']>, run: Call['run']): Call {
  return { weight, isAlone: true, inHistory, run, model: () => {}, claims: () => [] }
}

export const HISTORY_CALLS = {
  undo: moving(18, 'undo'),
  redo: moving(7, 'redo'),
  group: grouping(2, 'starts a group', (app, args) => app.groupEnds.push(app.history.group(labelOf(args)))),
  endGroup: grouping(2, 'ends the group', (app) => app.groupEnds.at(-1)?.()),
  endEarlierGroup: grouping(2, 'ignored', (app) => app.groupEnds.at(-2)?.()),
}
