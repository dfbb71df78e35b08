import { readFileSync } from 'node:fs'
import type { Page } from '@playwright/test'
import { button, expect, jsonFile, test } from './fixtures.js'

const column = (page: Page, n: number) => page.locator(`tbody td:nth-child(${n})`)

test('in the planner: search, sort, follow another tab, and say what a cascade takes', async ({
  page,
  context,
  look,
}) => {
  await page.goto('/')
  await button(page, 'Inspector').click()
  await button(page, 'title').click()
  await expect(column(page, 1)).toHaveText(['many', 'boiler', 'tabs', 'bulbs', 'books', 'ferns'])
  await look('inspector')
  await page.getByRole('region', { name: 'Data inspector' }).getByLabel('Search tasks').fill('errand')
  await expect(column(page, 1)).toHaveText(['bulbs', 'books'])
  const second = await context.newPage()
  await second.goto('/')
  await button(second, 'Delete Order tulip bulbs').click()
  await expect(column(page, 1)).toHaveText(['books'])

  await button(page, 'projects 3').click()
  await button(page, 'Destroy home').click()
  await expect(page.getByText('2 records of tasks will be destroyed with it.')).toBeVisible()
  await look('inspector-cascade')
  await page.keyboard.press('Escape')
  await expect(button(page, 'Destroy home')).toBeFocused()
  await button(page, 'Destroy home').click()
  await button(page, 'Destroy').click()
  await expect(button(page, 'tasks 3')).toBeVisible()
  await expect(page.getByText(/projects uses \d+ characters/)).toBeVisible()
})

test.describe('over every kind of field', () => {
  test.beforeEach(({ page }) => page.goto('/e2e/kitchen.html'))

  test('a form from the schema, with errors beside their fields', async ({ page, look }) => {
    await expect(page.getByLabel('File to import')).toBeHidden()
    await look('inspector-empty')
    await button(page, 'New record').click()
    const form = page.getByRole('dialog')
    await expect(form.getByLabel('serves')).toHaveAttribute('max', '12')
    await form.getByLabel('serves').fill('13')
    await form.getByLabel('vegan').check()
    await form.getByLabel('heat').selectOption('hot')
    await form.getByLabel('cooked').fill('2024-03-02T18:30')
    await form.getByLabel('bookId').selectOption('Winter pots')
    await button(form, 'Add to courseIds').click()
    await form.getByRole('combobox', { name: 'courseIds 1' }).selectOption('Soup')
    await button(form, 'Add to steps').click()
    await button(form, 'Add oven').click()
    await form.getByLabel('degrees').fill('180.5')
    await button(form, 'Save').click()
    await expect(form.getByLabel('name')).toHaveAccessibleDescription('Name the recipe')
    await expect(form.getByLabel('serves')).toHaveAccessibleDescription('No pot is that big')
    await expect(form.getByLabel('text')).toHaveAccessibleDescription('Say what to do')
    await expect(form.getByLabel('name')).toBeFocused()
    await look('inspector-form')
    await form.getByLabel('text').fill('Stir')
    await look('inspector-form-end')
    await form.getByLabel('name').fill('<i>Dal</i>')
    await form.getByLabel('serves').fill('4')
    await button(form, 'Save').click()
    await expect(column(page, 2)).toHaveText('<i>Dal</i>')
    expect(await page.evaluate('recipes.all()')).toEqual([
      {
        id: expect.any(String),
        name: '<i>Dal</i>',
        serves: 4,
        vegan: true,
        heat: 'hot',
        cooked: new Date('2024-03-02T18:30'),
        bookId: 'winter',
        courseIds: ['soup'],
        steps: [{ text: 'Stir' }],
        oven: { degrees: 180.5 },
      },
    ])

    await button(page, 'books 2').click()
    await button(page, 'Destroy winter').click()
    await expect(page.getByRole('alert')).toContainText('refers by bookId')
    await expect(button(page, 'Destroy')).toBeHidden()
    await look('inspector-restricted')
  })

  test('saving leaves untouched every value that was not edited, even one changed meanwhile', async ({
    page,
    look,
  }) => {
    await page.evaluate(`loose.create({
      text: 'a\\r\\nb', at: new Date(1234567890123), zero: -0, nan: NaN, big: 2n ** 70n, none: undefined, nothing: null, map: new Map([[1, 2]]),
      deep: { edit: 1, at: new Date(1), list: [new Set([1]), 'x'] }, other: 1,
    })(7)`)
    const stored = async () => JSON.parse(await page.evaluate('localStorage.getItem("lr:loose:7")'))[3]
    const before = await stored()
    await button(page, 'loose 1').click()
    await button(page, 'Edit 7').click()
    await page.getByRole('spinbutton', { name: 'edit' }).fill('2')
    await page.evaluate('loose.update({ id: 7 }, ({ deep }) => ({ other: 5, deep: { ...deep, more: true } })).id')
    await expect(page.getByLabel('other')).toHaveValue('5')
    await page.getByLabel("New field's name").fill('note')
    await button(page, 'Add field').click()
    await page.getByLabel('note').fill('Hello')
    await look('inspector-loose')
    await button(page, 'Save').click()
    expect(await stored()).toEqual({
      ...before,
      other: 5,
      note: 'Hello',
      deep: { ...before.deep, edit: 2, more: true },
    })
  })

  test('a form says when its list was changed, or its record destroyed, and keeps what was typed', async ({
    page,
    look,
  }) => {
    await page.evaluate('loose.create({ herbs: ["dill", "mint"] })(7)')
    await button(page, 'loose 1').click()
    await button(page, 'Edit 7').click()
    const herb = page.getByRole('textbox', { name: 'herbs 2' })
    await herb.fill('sage')
    await page.evaluate('loose.update({ id: 7 }, { herbs: ["mint"] }).id')
    await button(page, 'Save').click()
    await expect(page.getByText('This list was changed elsewhere')).toBeVisible()
    expect(await page.evaluate('loose.find(7).herbs')).toEqual(['mint'])
    await look('inspector-overtaken')
    await page.evaluate('loose.destroy({ id: 7 }).id')
    await expect(page.getByText('This record was destroyed meanwhile')).toBeVisible()
    await expect(page.getByText('Save again')).toBeHidden()
    await expect(button(page, 'Save')).toBeDisabled()
    await expect(herb).toHaveValue('sage')
    await look('inspector-gone')
  })

  test('damaged records say why, and an invalid one is mended in its form', async ({ page, look, errors }) => {
    const sound = { name: '<i>Dal</i>', cooked: null, bookId: 'winter', courseIds: ['soup'], heat: 'hot' }
    const invalid = { ...sound, serves: 'four', steps: [{ text: '' }] }
    await page.evaluate((fields) => {
      localStorage.setItem('lr:recipes:dal', JSON.stringify([1, 0, '1', fields]))
      localStorage.setItem('lr:recipes:torn', '[1,0,"2",{"name":"Half a')
    }, invalid)
    await page.reload()
    await expect(page.getByText('steps.0.text: Say what to do')).toBeVisible()
    await expect(page.getByText('it is not in the storage format')).toBeVisible()
    await expect(page.getByRole('button', { name: /^Mend/ })).toHaveCount(1)
    await look('inspector-damage')

    await button(page, 'Mend dal').click()
    const form = page.getByRole('dialog')
    const field = (name: string) => form.getByLabel(name, { exact: true })
    await expect(field('serves')).toHaveValue('four')
    await expect(field('serves')).toHaveAccessibleDescription(/expected number/)
    await expect(field('text')).toHaveAccessibleDescription('Say what to do')
    await look('inspector-mend')
    await button(form, 'Replace with a number: serves').click()
    await expect(field('serves')).toBeFocused()
    await field('serves').fill('13')
    await button(form, 'Set to false: vegan').click()
    await field('text').fill('Stir')
    await button(form, 'Save').click()
    await expect(field('serves')).toHaveAccessibleDescription('No pot is that big')
    await field('serves').fill('4')
    await button(form, 'Save').click()
    await expect(page.getByRole('heading', { name: '1 damaged record' })).toBeVisible()
    await expect(page.getByRole('cell', { name: '<i>Dal</i>' })).toBeVisible()
    expect(await page.evaluate('recipes.all()')).toEqual([
      { ...sound, id: 'dal', serves: 4, vegan: false, steps: [{ text: 'Stir' }] },
    ])
    await look('inspector-mended')
    expect(errors.splice(0).filter((error) => !error.includes('cannot use record'))).toEqual([])
  })

  test('text is searched and sorted as people expect, and numbers still by value', async ({ page }) => {
    await page.evaluate(`loose.createMany([
      { name: 'Éclair 10', n: 0.25 }, { name: 'Fudge', n: -1 }, { name: 'eclair 9', n: 0.5 },
    ]).length`)
    await button(page, 'loose 3').click()
    await button(page, 'name').click()
    await expect(column(page, 2)).toHaveText(['eclair 9', 'Éclair 10', 'Fudge'])
    await button(page, 'n').click()
    await expect(column(page, 3)).toHaveText(['-1', '0.25', '0.5'])
    await page.getByLabel('Search loose').fill('ECLAIR 0.25')
    await expect(column(page, 2)).toHaveText(['Éclair 10'])
  })

  test('a picker searches a long collection', async ({ page }) => {
    await page.evaluate('books.createMany(Array.from({ length: 300 }, (_, n) => ({ title: `Volume ${n}` }))).length')
    await page.evaluate(`books.create({ title: 'Volume two' })('x299x').id`)
    await button(page, 'New record').click()
    await page.getByLabel('Search books for bookId').fill('volume 299')
    await expect(page.getByRole('combobox', { name: 'bookId' }).getByRole('option')).toHaveText(['None', 'Volume 299'])
  })

  test('static tables are read-only', async ({ page, look }) => {
    await button(page, 'courses 2').click()
    await expect(page.getByRole('button', { name: /New record|Edit|Destroy/ })).toHaveCount(0)
    await button(page, 'View soup').click()
    await expect(page.getByLabel('name')).toBeDisabled()
    await look('inspector-static')
  })

  test('export and import', async ({ page, look }) => {
    await page.evaluate('loose.create({ n: 1 })()')
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export').click()])
    await page.evaluate('loose.create({ n: 2 })()')
    await page.getByLabel('File to import').setInputFiles(jsonFile('{}'))
    await button(page, 'Merge').click()
    await expect(page.getByRole('alert')).toContainText('not a localrecord export')
    await look('inspector-import')
    await button(page, 'Cancel').click()
    await page.getByLabel('File to import').setInputFiles(jsonFile(readFileSync(await download.path())))
    await button(page, 'Replace').click()
    await expect(button(page, 'loose 1')).toBeVisible()
  })

  test("neither takes nor changes the host's styles", async ({ page }) => {
    await expect(button(page, 'Export')).toHaveCSS('text-transform', 'none')
    const hostStyles = () =>
      page.evaluate(() =>
        ['html', 'body', 'h1', '#host'].map((selector) =>
          ['color', 'background', 'font', 'margin', 'padding', 'border', 'box-sizing'].map((name) =>
            getComputedStyle(document.querySelector(selector)!).getPropertyValue(name),
          ),
        ),
      )
    const beside = await hostStyles()
    await page.evaluate(() => document.getElementById('root')!.remove())
    expect(await hostStyles()).toEqual(beside)
  })
})
