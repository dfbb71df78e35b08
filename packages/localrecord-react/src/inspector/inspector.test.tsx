import { act, fireEvent, render, screen } from '@testing-library/react'
import { type CollectionOptions, LocalRecord, memoryStorage } from 'localrecord'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { Inspector } from './index.js'

// The odd cases of the form. Its main flows are tested in a browser, with the demo.
const press = (name: string) => fireEvent.click(screen.getByRole('button', { name }))
const type = (label: string, value: string, at = 0) =>
  fireEvent.change(screen.getAllByLabelText(label)[at]!, { target: { value } })

function open(rows: object[], options: CollectionOptions<any> = {}) {
  const things = new LocalRecord<any>('things', { storage: memoryStorage(), ...options })
  things.createMany(rows.map((row, id) => ({ id, ...row })))
  render(<Inspector sources={[things]} />)
  press(rows.length ? 'Edit 0' : 'New record')
  return things
}

test('a tuple, and the last Date there is', () => {
  const at = new Date(8.64e15)
  const things = open([{ point: [1, 2], at }], {
    schema: z.object({ point: z.tuple([z.number(), z.number()]), at: z.date() }),
  })
  type('point 2', '5')
  press('Save')
  expect(things.find(0)).toEqual({ id: 0, point: [1, 5], at })
})

test('a value keeps its type while it is being typed', () => {
  const things = open([{ big: 5n, list: ['x', 5] }])
  for (const text of ['-', '-7']) type('big', text)
  for (const text of ['', '7']) type('list 2', text)
  press('Save')
  expect(things.find(0)).toEqual({ id: 0, big: -7n, list: ['x', 7] })
})

test("a new record gets the schema's own defaults, and a BigInt", () => {
  const things = open([], {
    schema: z.object({
      tags: z.set(z.string()).default(new Set()),
      box: z.object({ at: z.date() }).default({ at: new Date(1) }),
      big: z.bigint(),
    }),
  })
  type('big', '12')
  press('Save')
  expect(things.all()).toMatchObject([{ tags: new Set(), box: { at: new Date(1) }, big: 12n }])
})

test('an edit in a list that was changed meanwhile asks first, and never lands on another element', () => {
  const things = open([
    {
      list: [
        { name: 'a', n: 1 },
        { name: 'b', n: 2 },
      ],
    },
  ])
  type('n', '9', 1)
  act(
    () =>
      void things.update(
        { id: 0 },
        {
          list: [
            { name: 'b', n: 2 },
            { name: 'c', n: 3 },
          ],
        },
      ),
  )
  press('Save')
  expect([screen.getByRole('alert').textContent, things.find(0)?.list[1]]).toEqual([
    expect.stringContaining('changed elsewhere'),
    { name: 'c', n: 3 },
  ])
  press('Save')
  expect(things.find(0)?.list).toEqual([
    { name: 'a', n: 1 },
    { name: 'b', n: 9 },
  ])
})

test('a record that is destroyed meanwhile stays destroyed, and the text stays on show', () => {
  const things = open([{ name: 'a' }])
  type('name', 'typed')
  act(() => void things.destroyAll())
  press('Save')
  expect([things.count(), screen.getByLabelText<HTMLInputElement>('name').value]).toEqual([0, 'typed'])
})
