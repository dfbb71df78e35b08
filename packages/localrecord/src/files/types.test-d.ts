import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'
import { fileStore, type FileUrl, type StoredFile } from '../entries/files.js'
import { LocalRecord } from '../index.js'

const files = fileStore('planner')

test('a StoredFile goes into a record and comes out of it', async () => {
  const typed = new LocalRecord<{ photo: StoredFile | null }>('notes')
  const file = z.object({ id: z.string(), name: z.string(), type: z.string(), size: z.number() })
  const checked = new LocalRecord('notes', { schema: z.object({ photo: file.optional() }) })
  const photo = await files.add(new Blob([]), { name: undefined })
  expectTypeOf(photo).toEqualTypeOf<StoredFile>()
  expectTypeOf(await files.get(typed.create({ photo }).orThrow().photo)).toEqualTypeOf<File | null>()
  expectTypeOf(await files.url(checked.create({ photo }).orThrow().photo)).toEqualTypeOf<FileUrl | null>()
  expectTypeOf(await files.add(new Blob([]), photo)).toEqualTypeOf<StoredFile>()
  expectTypeOf(await files.sweep([typed, checked], { keepFor: 0 })).toEqualTypeOf<StoredFile[]>()
})

test('a File, an id and bytes are not mistaken for each other', () => {
  // @ts-expect-error
  void files.get(new File([], 'a'))
  // @ts-expect-error
  void files.remove('lrf_')
  // @ts-expect-error
  void files.add(new Uint8Array(1))
})
