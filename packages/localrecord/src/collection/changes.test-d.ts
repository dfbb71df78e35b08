import { expectTypeOf, test } from 'vitest'
import { type Change, type HistoryChange, type Id, LocalRecord, type Saved, undoHistory } from '../index.js'

type Plant = { name: string }
const plants = new LocalRecord<Plant>('plants')

test("a change's type tells a subscriber whether it has a previous record", () => {
  plants.subscribe((changes) => {
    for (const change of changes) {
      expectTypeOf(change.record).toEqualTypeOf<Saved<Plant>>()
      if (change.type === 'create') expectTypeOf(change.previous).toBeNull()
      else expectTypeOf(change.previous.name).toBeString()
      // @ts-expect-error a create has none
      void change.previous.name
    }
  })
})

test('and so does that of an undo or a redo', () => {
  const history = undoHistory([plants])
  expectTypeOf(history.undo()).toEqualTypeOf<HistoryChange[]>()
  for (const change of history.redo()) {
    expectTypeOf(change.collection).toBeString()
    if (change.type === 'update') expectTypeOf(change.previous.id).toEqualTypeOf<Id>()
    if (change.type === 'destroy') expectTypeOf(change.previous.id).toEqualTypeOf<Id>()
    if (change.type === 'create') expectTypeOf(change.previous).toBeNull()
    // @ts-expect-error a create has none
    void change.previous.id
  }
})

test('a listener may be typed with Change, in generic code too', () => {
  const log: Change<Plant>[] = []
  plants.subscribe((changes: Change<Plant>[]) => log.push(...changes))
  plants.subscribe((changes: readonly Change<Plant>[]) => changes.length)
  const follow = <T extends object>(collection: LocalRecord<T>, listener: (changes: Change<T>[]) => void) =>
    collection.subscribe(listener)
  expectTypeOf(follow(plants, () => {})).toEqualTypeOf<() => void>()
  // @ts-expect-error another collection's changes
  plants.subscribe((changes: Change<{ legs: number }>[]) => changes.length)
})

test('an app may extend Change, and make one without knowing its type', () => {
  interface Logged extends Change<Plant> {
    at: Date
  }
  const make = (type: Logged['type'], record: Saved<Plant>, previous: Saved<Plant> | null): Logged => ({
    type,
    id: record.id,
    record,
    previous,
    origin: 'local',
    at: new Date(),
  })
  expectTypeOf(make).returns.toExtend<Change<Plant>>()
})

test('damaged is one of the reasons, or missing', () => {
  plants.subscribe(([change]) => {
    expectTypeOf(change!.damaged).toEqualTypeOf<'invalid' | 'unreadable' | 'newer' | undefined>()
  })
})

test('a subclass may still override subscribe', () => {
  class Logged extends LocalRecord<{ title: string }> {
    override subscribe(listener: (changes: Change<{ title: string }>[]) => void): () => void {
      return super.subscribe(listener)
    }
  }
  new Logged('logged')
})
