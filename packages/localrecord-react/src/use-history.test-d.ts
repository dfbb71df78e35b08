import { LocalRecord, undoHistory } from 'localrecord'
import { expectTypeOf, test } from 'vitest'
import { useHistory } from './index.js'

test('useHistory takes a history, and gives the two answers', () => {
  const tasks = new LocalRecord('tasks')
  expectTypeOf(useHistory(undoHistory([tasks]))).toEqualTypeOf<{
    readonly canUndo: boolean
    readonly canRedo: boolean
  }>()
  // @ts-expect-error: not a history
  useHistory(tasks)
})
