import { expect, test } from 'vitest'
import { contains, LocalRecord, memoryStorage } from '../index.js'
import { staticTable } from './index.js'

test('contains finds a function or a RegExp in the list of a static record', () => {
  const trim = (text: string) => text.trim()
  const FIELDS = staticTable('fields', { name: { steps: [trim], patterns: [/a/] } })
  expect(FIELDS.count({ steps: contains(trim) })).toBe(1)
  expect(FIELDS.count({ patterns: contains(/a/) })).toBe(1)
})

test('a static record is found by the collection or the table that it holds', () => {
  const tasks = new LocalRecord<{ title: string }>('tasks', { storage: memoryStorage() })
  const TABS = staticTable('tabs', { todo: { source: tasks } })
  expect(TABS.findBy({ source: tasks })?.id).toBe('todo')
})
