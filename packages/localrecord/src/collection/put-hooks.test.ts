import { describe, expect, test } from 'vitest'
import { type CollectionOptions, LocalRecord, memoryStorage } from '../index.js'

function open(options: CollectionOptions<any> = {}, storage = memoryStorage()) {
  return new LocalRecord<any>('things', { storage, ...options })
}

describe('put, with a beforeSave that leaves the stored record as it is', () => {
  const beforeSave = (note: any) => ({ ...note, title: note.title.trim() })
  const row = { id: 'a', title: 'One', tags: ['x'] }

  test('takes the same row again', () => {
    const notes = open({ beforeSave })
    const note = notes.put(row)
    expect(notes.put(row)).toBe(note)
  })

  test('removes a field', () => {
    const notes = open({ beforeSave })
    notes.put({ ...row, pinned: true })
    expect(notes.put(row)).toEqual(row)
  })
})
