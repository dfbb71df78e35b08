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

const photo = { id: `lrf_${'a'.repeat(21)}`, name: '<b>beach</b>.jpg', type: 'image/jpeg', size: 4_213_000 }
const photoSchema = z.object({ id: z.string(), name: z.string(), type: z.string(), size: z.number() })

test.each([undefined, z.object({ title: z.string(), photo: photoSchema.nullable(), more: z.array(photoSchema) })])(
  'a StoredFile is shown by its name and size, is kept as it is, and can be taken out: %#',
  (schema) => {
    const more = [1, 999, 999_999].map((size) => ({ ...photo, name: '', size }))
    const things = open(
      [
        { title: 'a', photo, more },
        { title: 'b', photo: null, more: [] },
      ],
      schema && { schema },
    )
    expect(screen.getAllByRole('cell', { hidden: true }).map((cell) => cell.textContent)).toEqual(
      expect.arrayContaining(['<b>beach</b>.jpg (4.21 MB)', 'File (1 byte), File (999 bytes), File (1 MB)']),
    )
    expect(screen.getByLabelText<HTMLInputElement>('photo')).toMatchObject({
      value: '<b>beach</b>.jpg (4.21 MB)',
      readOnly: true,
    })
    type('title', 'edited')
    press('Save')
    expect(things.find(0)).toEqual({ id: 0, title: 'edited', photo, more })
    press('Edit 0')
    press('Clear photo')
    press('Save')
    expect(things.find(0)?.photo).toBe(null)
  },
)

test('files are sorted by their names, and a list of them offers no empty one', () => {
  const photos = ['c', 'a', 'b'].map((name, i) => ({ ...photo, id: `lrf_${String(i).repeat(21)}`, name }))
  open(photos.map((each) => ({ photo: each, more: [each] })))
  expect(screen.queryByRole('button', { name: 'Add to more' })).toBe(null)
  press('Cancel')
  press('photo')
  const names = screen.getAllByRole('row').map((row) => row.children[1]!.textContent[0])
  expect(names.slice(1)).toEqual(['a', 'b', 'c'])
})
