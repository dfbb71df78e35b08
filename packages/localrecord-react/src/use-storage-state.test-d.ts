import { LocalRecord, memoryStorage } from 'localrecord'
import { indexedDbStorage } from 'localrecord/indexeddb'
import { expectTypeOf, test } from 'vitest'
import { useStorageState } from './index.js'

test('useStorageState takes any storage, and names each status', () => {
  const { status, error } = useStorageState(indexedDbStorage('notes'))
  expectTypeOf(status).toEqualTypeOf<'opening' | 'open' | 'failed' | 'closed' | 'erased'>()
  expectTypeOf(error).toEqualTypeOf<Error | null>()
  useStorageState(memoryStorage())
  // @ts-expect-error A collection is no storage.
  useStorageState(new LocalRecord('notes'))
})
