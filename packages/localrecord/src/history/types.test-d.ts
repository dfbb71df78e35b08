import { expectTypeOf, test } from 'vitest'
import {
  type Attributes,
  type Change,
  type HistoryChange,
  LocalRecord,
  type UndoHistory,
  undoHistory,
} from '../index.js'
import { staticTable } from '../static/index.js'

const tasks = new LocalRecord<{ title: string }>('tasks')
const projects = new LocalRecord<{ id: number; name: string }>('projects')
const history = undoHistory([tasks, projects], { limit: 10, mergeWithin: undefined })

test('it takes collections of any types, and its own options', () => {
  expectTypeOf(history).toEqualTypeOf<UndoHistory>()
  // @ts-expect-error: not an array
  undoHistory(tasks)
  // @ts-expect-error: a static table has no writes
  undoHistory([staticTable('sizes', { small: {} })])
  // @ts-expect-error: no such option
  undoHistory([tasks], { max: 10 })
})

test('a change is what subscribe gives, and the name of its collection', () => {
  expectTypeOf(history.undo()).toEqualTypeOf<HistoryChange[]>()
  expectTypeOf(history.redo()).toEqualTypeOf<HistoryChange[]>()
  expectTypeOf<HistoryChange>().toExtend<Change<Attributes>>()
  expectTypeOf<HistoryChange['collection']>().toEqualTypeOf<string>()
})

test('ignore gives the result of a synchronous function', () => {
  expectTypeOf(history.ignore(() => tasks.count())).toEqualTypeOf<number>()
  // @ts-expect-error: what it wrote after an await would be a step
  void history.ignore(async () => tasks.count())
})

test('group takes a label or nothing, and gives its end', () => {
  expectTypeOf(history.group('move')).toEqualTypeOf<() => void>()
  expectTypeOf(history.group()).toEqualTypeOf<() => void>()
  expectTypeOf(history.undoLabel).toEqualTypeOf<string | null>()
  // @ts-expect-error: it takes no function
  history.group(() => tasks.count())
})

test('canUndo is read-only', () => {
  // @ts-expect-error: read-only
  history.canUndo = true
})
