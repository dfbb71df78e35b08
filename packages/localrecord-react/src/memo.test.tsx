import { act, render } from '@testing-library/react'
import { LocalRecord, memoryStorage, type WebStorage } from 'localrecord'
import { memo } from 'react'
import { describe, expect, test } from 'vitest'
import { useRecord, useRecords } from './index.js'

type Task = { title: string; meta: { owner: string } }
type Tasks = LocalRecord<Task>

/** Gives a new object at every level, as a schema library does. */
const schema = {
  '~standard': {
    version: 1,
    vendor: 'test',
    validate: (value: unknown) => ({ value: JSON.parse(JSON.stringify(value)) }),
  },
} as const

/** The same data as another tab has it: each write reaches this page as a storage event. */
function otherTab(storage: WebStorage): WebStorage {
  const write = (key: string, newValue: string | null) => {
    const oldValue = storage.getItem(key)
    if (newValue === null) storage.removeItem(key)
    else storage.setItem(key, newValue)
    window.dispatchEvent(Object.assign(new Event('storage'), { key, oldValue, newValue, storageArea: storage }))
  }
  return {
    get length() {
      return storage.length
    },
    key: (index) => storage.key(index),
    getItem: (key) => storage.getItem(key),
    setItem: write,
    removeItem: (key) => write(key, null),
    clear: () => storage.clear(),
  }
}

describe.each([
  ['no schema', {}],
  ['a schema', { schema }],
])('with %s, a memoised child renders only when its own field changes', (_, options) => {
  describe.each<[string, (tasks: Tasks) => Task | null | undefined]>([
    [
      'useRecord',
      function useTask(tasks) {
        return useRecord(tasks, 't')
      },
    ],
    [
      'useRecords',
      function useTask(tasks) {
        return useRecords(tasks)[0]
      },
    ],
  ])('under %s', (_, useTask) => {
    test.each(['here', 'in another tab'])('%s', async (where) => {
      const storage = memoryStorage()
      const tasks: Tasks = new LocalRecord<Task>('tasks', { storage, ...options })
      tasks.create({ title: 'Sow', meta: { owner: 'Ann' } }).orThrow('t')
      const writer =
        where === 'here' ? tasks : new LocalRecord<Task>('tasks', { storage: otherTab(storage), ...options })
      const change = (changes: Partial<Task>) =>
        act(async () => {
          const heard = new Promise<void>((resolve) => {
            const stop = tasks.subscribe(() => (stop(), resolve()))
          })
          writer.update({ id: 't' }, changes)
          await heard
        })

      const renders: string[] = []
      const Owner = memo(({ meta }: Pick<Task, 'meta'>) => {
        renders.push(meta.owner)
        return <i>{meta.owner}</i>
      })
      function Card() {
        const task = useTask(tasks)!
        return (
          <p>
            {task.title} <Owner meta={task.meta} />
          </p>
        )
      }
      const { container } = render(<Card />)

      await change({ title: 'Reap' })
      expect(container.textContent).toBe('Reap Ann')
      expect(renders).toEqual(['Ann'])

      await change({ meta: { owner: 'Bob' } })
      expect(container.textContent).toBe('Reap Bob')
      expect(renders).toEqual(['Ann', 'Bob'])
    })
  })
})
