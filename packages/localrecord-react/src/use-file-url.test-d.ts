import { fileStore, type StoredFile } from 'localrecord/files'
import { expectTypeOf, test } from 'vitest'
import { useFileUrl } from './index.js'

declare const photo: StoredFile | null | undefined

test('useFileUrl takes a StoredFile or none', () => {
  expectTypeOf(useFileUrl(fileStore('planner'), photo)).toEqualTypeOf<string | null | undefined>()
  // @ts-expect-error
  useFileUrl(fileStore('planner'), 'lrf_')
})
