import { act, render, renderHook } from '@testing-library/react'
import { gt, LocalRecord, many, memoryStorage, transaction } from 'localrecord'
import { staticTable } from 'localrecord/static'
import { memo, startTransition, StrictMode, Suspense, useLayoutEffect, useState, version } from 'react'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { useCount, useFindBy, useHydrated, useRecord, useRecords } from './index.js'
import { List } from './testing/list.compiled.js'

type Card = { rank: number; suit: string; note: string }
const SUITS = staticTable('suits', { hearts: { red: true }, clubs: { red: false } })
let cards: LocalRecord<Card>

beforeEach(() => {
  cards = new LocalRecord<Card>('cards', { storage: memoryStorage() })
  cards.createMany([1, 2, 3].map((rank) => ({ id: `c${rank}`, rank, suit: rank < 3 ? 'hearts' : 'clubs', note: '' })))
  vi.spyOn(console, 'error').mockImplementation((...warning) => {
    throw new Error(warning.join(' '))
  })
})
afterEach(() => void vi.restoreAllMocks())

/** Mounts a hook, and lists what it gave in each render. */
function track<Props, Value>(useValue: (props: Props) => Value, initialProps?: Props) {
  const renders: Value[] = []
  return {
    renders,
    ...renderHook((props: Props) => void renders.push(useValue(props)), { initialProps: initialProps! }),
  }
}
const change = (id: string, changes: Partial<Card>) => act(() => void cards.update({ id }, changes))

test('runs on the React that this project names', () => {
  expect(version.split('.')[0]).toBe(process.env.REACT_MAJOR)
})

test('the first render has the stored data, from collections, tables and queries', () => {
  const { renders } = track(() => [
    useRecords(cards, { suit: 'clubs' }),
    useRecord(cards, 'c2'),
    useRecord(cards, undefined),
    useFindBy(cards.query().order({ rank: 'desc' }), { suit: 'hearts' }),
    useCount(cards.query().limit(2)),
    useRecords(SUITS, { red: true }),
    useRecord(SUITS, 'clubs'),
    useFindBy(SUITS, () => false),
    useCount(SUITS),
    useHydrated(),
  ])
  expect(renders).toEqual([
    [
      [cards.find('c3')],
      cards.find('c2'),
      null,
      cards.find('c2'),
      2,
      [SUITS.get('hearts')],
      SUITS.get('clubs'),
      null,
      2,
      true,
    ],
  ])
})

describe('a component renders again only when its own result changed', () => {
  test.each<[string, () => unknown]>([
    ['useRecords', () => useRecords(cards, { suit: 'hearts' })],
    ['useRecords with a predicate', () => useRecords(cards, ({ suit }) => suit === 'hearts')],
    ['useRecords with a join', () => useRecords(cards.query().where({ suit: SUITS.query().where({ red: true }) }))],
    [
      'useRecords with include',
      () =>
        useRecords(
          SUITS.query()
            .where((suit) => suit.red)
            .include('cards', many(cards, 'suit')),
        ),
    ],
    ['useRecord', () => useRecord(cards, 'c1')],
    ['useFindBy', () => useFindBy(cards, { rank: gt(0) })],
    ['useCount', () => useCount(cards, { suit: 'hearts' })],
  ])('%s', (_, useValue) => {
    const { renders, rerender } = track(useValue)
    change('c3', { note: 'elsewhere' })
    expect(renders).toHaveLength(1)
    rerender()
    expect(renders[1]).toBe(renders[0])
    act(
      () =>
        void transaction(() => [
          cards.update({ id: 'c1' }, { note: 'x' }),
          cards.update({ id: 'c1' }, { suit: 'clubs' }),
        ]),
    )
    expect(renders).toHaveLength(3)
    expect(renders[2]).not.toEqual(renders[0])
  })

  test('a count ignores changes that leave the number alone', () => {
    const { renders } = track(() => useCount(cards))
    change('c1', { note: 'x' })
    expect(renders).toEqual([3])
  })

  test('one update under 1,000 rows is one render, and no work for the others', () => {
    const memory = memoryStorage()
    const getItem = vi.spyOn(memory, 'getItem')
    cards = new LocalRecord<Card>('cards', { storage: memory })
    const all = cards.createMany(
      Array.from({ length: 1000 }, (_, rank) => ({ id: `c${rank}`, rank, suit: '', note: '' })),
    )
    const rendered = vi.fn()
    function Row({ id }: { id: string }) {
      rendered(id)
      return <>{useRecord(cards, id)?.note}</>
    }
    const { container } = render(
      <>
        {all.map(({ id }) => (
          <Row key={id} id={id} />
        ))}
      </>,
    )
    rendered.mockClear()
    getItem.mockClear()
    change('c500', { note: 'x' })
    expect([rendered.mock.calls, container.textContent]).toEqual([[['c500']], 'x'])
    // Each row that React asks for its value reads storage.
    expect(getItem.mock.calls.length).toBeLessThan(40)
  })
})

test('a changed argument shows in that very render', () => {
  const { renders, rerender } = track(
    (n: number) => [
      useCount(cards, { rank: gt(n) }),
      useCount(cards, ({ rank }) => rank > n),
      useRecord(cards, `c${n}`)?.rank,
    ],
    1,
  )
  rerender(2)
  change('c2', { rank: 9 })
  expect(renders).toEqual([
    [2, 2, 1],
    [1, 1, 2],
    [2, 2, 9],
  ])
})

test('an inline query that has not changed is not run again', () => {
  const predicate = vi.fn(() => true)
  const { rerender } = track(() =>
    useRecords(
      cards
        .query()
        .where(predicate)
        .where({ rank: gt(0) })
        .order('rank'),
    ),
  )
  predicate.mockClear()
  rerender()
  change('c1', { note: 'x' })
  expect(predicate).toHaveBeenCalledTimes(1)
})

test('follows another tab', async () => {
  window.localStorage.clear()
  const shared = new LocalRecord<{ rank: number }>('cards')
  const { renders } = track(() => useRecord(shared, 'x')?.rank)
  const event = { key: 'lr:cards:x', newValue: '[1,0,"1",{"rank":5}]', storageArea: window.localStorage }
  await act(async () => {
    const heard = new Promise((resolve) => shared.subscribe(resolve))
    window.localStorage.setItem(event.key, event.newValue)
    window.dispatchEvent(new StorageEvent('storage', event))
    await heard
  })
  expect(renders).toEqual([undefined, 5])
})

test('StrictMode stays live, and leaves no subscription behind', () => {
  const predicate = vi.fn(({ note }: Card) => !note)
  const { result, unmount } = renderHook(() => useCount(cards, predicate), { wrapper: StrictMode })
  change('c1', { note: 'x' })
  expect(result.current).toBe(2)
  unmount()
  predicate.mockClear()
  change('c2', { note: 'x' })
  expect(predicate).not.toHaveBeenCalled()
})

test('a write in the middle of a transition does not tear', () => {
  const commits: string[] = []
  const Reader = memo(function Reader() {
    return <>{useRecord(cards, 'c1')?.rank}</>
  })
  // Stands for a write that lands while React has yielded between two components.
  function Interruption() {
    cards.update({ id: 'c1' }, { rank: 7 })
    return null
  }
  function App() {
    const [isOpen, setOpen] = useState(false)
    useLayoutEffect(() => void commits.push(document.body.textContent))
    return (
      <button onClick={() => startTransition(() => setOpen(true))}>
        {isOpen && [<Reader key="a" />, <Interruption key="b" />, <Reader key="c" />]}
      </button>
    )
  }
  const { getByRole } = render(<App />)
  act(() => getByRole('button').click())
  expect(commits).toEqual(['', '77'])
})

test('while a transition is suspended, the old screen stays live on its old argument', () => {
  const never = new Promise(() => {})
  function Screen({ suit }: { suit: string }) {
    const count = useCount(cards, { suit })
    // oxlint-disable-next-line typescript/only-throw-error
    if (suit === 'clubs') throw never
    return <>{count}</>
  }
  const screen = (suit: string) => (
    <Suspense>
      <Screen suit={suit} />
    </Suspense>
  )
  const { container, rerender } = render(screen('hearts'))
  act(() => startTransition(() => rerender(screen('clubs'))))
  change('c3', { suit: 'hearts' })
  expect(container.textContent).toBe('3')
})

test('works in a build with the React Compiler', () => {
  expect(List.toString()).toMatch(/\$\[\d+\]/)
  const { container, rerender } = render(<List cards={cards as any} least={2} />)
  change('c1', { rank: 5 })
  expect(container.textContent).toBe('2,3,5 of 3')
  rerender(<List cards={cards as any} least={4} />)
  expect(container.textContent).toBe('5 of 3')
})

test('onError may set state, as it is not called during a render', async () => {
  const storage = memoryStorage()
  storage.setItem('lr:cards:torn', '{')
  const { result } = renderHook(() => {
    const [error, onError] = useState<unknown>()
    const [torn] = useState(() => new LocalRecord('cards', { storage, onError }))
    return [useCount(torn), error]
  })
  expect(result.current).toEqual([0, undefined])
  await act(async () => {})
  expect(result.current).toMatchObject([0, { name: 'DamagedRecordError' }])
})

test('a predicate that starts to throw does so in the render, rather than leave a stale result', () => {
  vi.mocked(console.error).mockImplementation(() => {})
  // React 18 also throws it at the window.
  window.addEventListener('error', (event) => event.preventDefault())
  const predicate = ({ note }: Card) => note.length === 0
  track(() => useRecords(cards, predicate))
  expect(() => change('c1', { note: null as any })).toThrow(TypeError)
})

test('a wrong source is named', () => {
  expect(() => useRecords(undefined as any)).toThrow(/a collection, a static table or a query/)
})
