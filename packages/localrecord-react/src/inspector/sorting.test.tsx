import { act, fireEvent, render, screen } from '@testing-library/react'
import { type Codec, codec, LocalRecord, memoryStorage } from 'localrecord'
import { expect, test, vi } from 'vitest'
import { Inspector } from './index.js'

const link = codec<URL>('URL', {
  matches: (value) => value instanceof URL,
  encode: (url) => url.href,
  decode: (href) => new URL(href),
})
const url = (path: string) => new URL(`https://example.com/${path}`)

const sort = () => fireEvent.click(screen.getByRole('button', { name: 'value' }))
const ids = () => [...document.querySelectorAll('td:first-child')].map(({ textContent }) => textContent).join('')

function show(values: Record<string, unknown>, codecs: Codec[] = []) {
  const onError = vi.fn()
  const things = new LocalRecord<any>('things', { storage: memoryStorage(), codecs, onError })
  things.createMany(Object.entries(values).map(([id, value]) => ({ id, value })))
  render(<Inspector sources={[things]} />)
  return { things, onError }
}

test('values that have no order sort by their text, with the missing last', () => {
  show({ n: null, b: url('b'), c: url('c'), a: url('a') }, [link])
  sort()
  expect(ids()).toBe('abcn')
  sort()
  expect(ids()).toBe('cban')
  sort()
  expect(ids()).toBe('nbca')
})

test.each([
  ['numbers', 1],
  ['text', 'x'],
  ['nothing', null],
])('such values may arrive in a column of %s that is sorted already', (_, value) => {
  const { things, onError } = show({ x: value }, [link])
  sort()
  act(() => void things.createMany(['b', 'a'].map((id) => ({ id, value: url(id) }))))
  expect([ids().replace('x', ''), onError.mock.calls]).toEqual(['ab', []])
})

test("a codec's compare decides, and not the text", () => {
  class Money {
    cents = 0
  }
  const money = (cents: number) => Object.assign(new Money(), { cents })
  const byCents = codec<Money, number>('Money', {
    matches: (value) => value instanceof Money,
    encode: ({ cents }) => cents,
    decode: money,
    compare: (a, b) => a.cents - b.cents,
  })
  show({ c: money(5), b: money(-1), a: money(-2) }, [byCents])
  sort()
  expect(ids()).toBe('abc')
})
