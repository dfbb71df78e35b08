import { act, renderHook } from '@testing-library/react'
import { alphabetical, LocalRecord, memoryStorage, search } from 'localrecord'
import { staticTable } from 'localrecord/static'
import { expect, test, vi } from 'vitest'
import { useCount, useFindBy, useRecords } from './index.js'

type Cake = { title: string; meta: { shelf: number } }

const ROWS = ['Éclair 10', 'Bun', 'eclair 2'].map((title, i) => ({ id: `c${i}`, title, meta: { shelf: i } }))
const titles = (records: readonly Cake[]) => records.map(({ title }) => title)

function open() {
  const cakes = new LocalRecord<Cake>('cakes', { storage: memoryStorage() })
  cakes.createMany(ROWS)
  return cakes
}

test.each([
  ['a collection', open],
  ['a static table', () => staticTable('cakes', ROWS) as unknown as LocalRecord<Cake>],
])('an inline search and order on %s run again only when their arguments change', (_, make) => {
  const cakes = make()
  // The same function in every render, so it is called only when the query runs.
  const probe = vi.fn(() => true)
  const { result, rerender } = renderHook(
    ([text, direction]: [string, 'asc' | 'desc']) =>
      useRecords(
        cakes
          .query()
          .where(probe)
          .where(search(text, ['title']))
          .order(alphabetical('title', { direction })),
      ),
    { initialProps: ['ecl', 'asc'] },
  )
  const first = result.current
  expect(titles(first)).toEqual(['eclair 2', 'Éclair 10'])
  probe.mockClear()
  rerender(['ecl', 'asc'])
  expect(result.current).toBe(first)
  expect(probe).not.toHaveBeenCalled()
  rerender(['ecl', 'desc'])
  expect(titles(result.current)).toEqual(['Éclair 10', 'eclair 2'])
  expect(probe).toHaveBeenCalled()
  rerender(['bun', 'desc'])
  expect(titles(result.current)).toEqual(['Bun'])
})

test('hooks with a search or a path follow edit, replace and upsert, and rest when nothing changes', () => {
  const cakes = open()
  const renders: unknown[] = []
  renderHook(() => renders.push([useCount(cakes, search('ecl', ['title'])), useFindBy(cakes, { 'meta.shelf': 7 })?.id]))
  act(() => void cakes.upsertMany(ROWS))
  act(() => void cakes.edit({ id: 'c1' }, { title: 'Éclair 3' })())
  act(() => void cakes.replace({ id: 'c0' }, { title: 'Tart', meta: { shelf: 7 } }))
  act(() => void cakes.upsert(ROWS[0]!))
  expect(renders).toEqual([
    [2, undefined],
    [3, undefined],
    [2, 'c0'],
    [3, undefined],
  ])
})
