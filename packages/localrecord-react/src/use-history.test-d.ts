import { LocalRecord, undoHistory } from 'localrecord'
import { expectTypeOf, test } from 'vitest'
import { useHistory } from './index.js'

test('useHistory takes a history, and gives its answers', () => {
  const tasks = new LocalRecord('tasks')
  expectTypeOf(useHistory(undoHistory([tasks]))).toEqualTypeOf<{
    readonly canUndo: boolean
    readonly canRedo: boolean
    readonly undoLabel: string | null
    readonly redoLabel: string | null
  }>()
  // @ts-expect-error: not a history
  useHistory(tasks)
})
