import { act, fireEvent, render, screen } from '@testing-library/react'
import { type CollectionOptions, LocalRecord, repair } from 'localrecord'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { Inspector } from './index.js'

const press = (name: string) => fireEvent.click(screen.getByRole('button', { name }))
const input = (label: string) => screen.getByLabelText<HTMLInputElement>(label)
const type = (label: string, value: string) => fireEvent.change(input(label), { target: { value } })
const issueAt = (label: string) => document.getElementById(input(label).getAttribute('aria-describedby')!)?.textContent
const poll = () => act(() => void vi.advanceTimersByTime(1000))

const KEY = 'lr:things:7'
const trip = z
  .looseObject({ start: z.number(), end: z.number() })
  .refine(({ start, end }) => start <= end, { path: ['end'], message: 'Ends <b>too</b> soon' })

/** Writes as another tab would, with no schema in the way. */
function store(fields: object): void {
  const newValue = JSON.stringify([1, 0, '#1', fields])
  localStorage.setItem(KEY, newValue)
  act(() => void dispatchEvent(new StorageEvent('storage', { key: KEY, newValue, storageArea: localStorage })))
}

function show(fields: object, options: CollectionOptions<any>) {
  store(fields)
  const things = new LocalRecord<any>('things', { onError() {}, ...options })
  render(<Inspector sources={[things]} />)
  return things
}

beforeEach(() => void vi.useFakeTimers())
afterEach(() => {
  vi.useRealTimers()
  localStorage.clear()
})

test('says why a record fails, and writes nothing until it is valid', () => {
  const things = show({ start: 8, end: 5, note: 'kept' }, { schema: trip })
  const before = localStorage.getItem(KEY)
  expect(screen.getByText(/end: Ends <b>too<\/b> soon/).children).toHaveLength(0)
  press('Mend 7')
  expect(issueAt('end')).toBe('Ends <b>too</b> soon')
  type('end', '6')
  expect(issueAt('end')).toBeUndefined()
  press('Save')
  expect([issueAt('end'), localStorage.getItem(KEY)]).toEqual(['Ends <b>too</b> soon', before])
  type('end', '9')
  press('Save')
  expect(things.all()).toEqual([{ id: 7, start: 8, end: 9, note: 'kept' }])
  expect(screen.queryByText(/damaged record/)).toBeNull()
})

test('a value of the wrong kind stays on show until it is replaced', () => {
  const things = show(
    { count: 'many', name: { first: 'Ann' }, tags: 'a', box: [1], heat: { x: 1 } },
    {
      schema: z.object({
        count: z.number(),
        name: z.string(),
        tags: z.array(z.string()),
        box: z.object({ label: z.string() }),
        heat: z.enum(['mild', 'hot']),
      }),
    },
  )
  press('Mend 7')
  expect([input('count').value, input('first').value]).toEqual(['many', 'Ann'])
  for (const offer of ['a number: count', 'text: name', 'a list: tags', 'an object: box'])
    press(`Replace with ${offer}`)
  type('count', '3')
  type('name', 'Ann')
  type('label', 'Top')
  type('heat', screen.getByRole<HTMLOptionElement>('option', { name: 'hot' }).value)
  press('Save')
  expect(things.all()).toEqual([{ id: 7, count: 3, name: 'Ann', tags: [], box: { label: 'Top' }, heat: 'hot' }])
})

test('missing fields can be filled in or set to empty, and unwanted ones removed', () => {
  const things = show(
    { extra: 1, rows: [{ stray: 1 }] },
    {
      schema: z.strictObject({
        count: z.number('Count it'),
        note: z.string(),
        done: z.boolean(),
        tags: z.array(z.string()),
        rows: z.array(z.strictObject({})),
      }),
    },
  )
  press('Mend 7')
  expect(issueAt('count')).toBe('Count it')
  type('count', '3')
  for (const offer of ['empty text: note', 'false: done', 'an empty list: tags']) press(`Set to ${offer}`)
  for (const key of ['extra', 'stray']) press(`Remove field: ${key}`)
  press('Save')
  expect(things.all()).toStrictEqual([{ id: 7, count: 3, note: '', done: false, tags: [], rows: [{}] }])
})

test('a field that only an issue names gets an input of the kind that the user picks', () => {
  const validate = (value: any) =>
    typeof value.count === 'number' ? { value } : { issues: [{ path: ['count'], message: 'Count it' }] }
  const things = show({}, { schema: { '~standard': { version: 1, vendor: 'test', validate } } })
  press('Mend 7')
  expect(issueAt('count')).toBe('Count it')
  press('Replace with a number: count')
  type('count', '3')
  press('Save')
  expect(things.all()).toEqual([{ id: 7, count: 3 }])
})

test('edits go onto what is stored at the time of saving, and a list that changed asks first', () => {
  const things = show({ start: 8, end: 5, note: 'old', list: ['a'] }, { schema: trip })
  press('Mend 7')
  type('end', '20')
  type('list 1', 'mine')
  store({ start: 9, end: 5, note: 'new', list: ['b'] })
  press('Save')
  expect([screen.getByRole('alert').textContent, things.count()]).toEqual([
    expect.stringContaining('changed elsewhere'),
    0,
  ])
  press('Save')
  expect(things.all()).toEqual([{ id: 7, start: 9, end: 20, note: 'new', list: ['mine'] }])
})

test('the form follows other tabs, and keeps what was typed when the record is mended elsewhere', () => {
  const things = show({ start: 8, end: 5 }, { schema: trip })
  press('Mend 7')
  type('end', '20')
  store({ start: 9, end: 5 })
  poll()
  expect(input('start').value).toBe('9')
  act(() => void repair(things, 7, (attributes) => ({ ...attributes, start: 1 })))
  press('Save')
  poll()
  expect(screen.getByRole('alert').textContent).toContain('mended, discarded or replaced meanwhile')
  expect([input('end').value, things.all()]).toEqual(['20', [{ id: 7, start: 1, end: 5 }]])
})

test('a record whose migration throws is mended from its stored fields, with a warning', () => {
  const fail = (): never => {
    throw new Error('No such unit')
  }
  const things = show({ unit: 'ell' }, { migrations: [fail] })
  press('Mend 7')
  expect(screen.getAllByRole('alert').map(({ textContent }) => textContent)).toEqual([
    expect.stringContaining('No such unit'),
    expect.stringContaining('fields of an older version'),
  ])
  type('unit', 'metre')
  press('Save')
  expect(things.all()).toEqual([{ id: 7, unit: 'metre' }])
})
