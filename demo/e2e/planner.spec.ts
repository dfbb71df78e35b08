import { addTask, button, expect, test, titles } from './fixtures.js'

test.beforeEach(({ page }) => page.goto('/'))

test('a first visit shows the starter tasks and writes nothing', async ({ page, look }) => {
  await expect(titles(page)).toHaveCount(6)
  expect(await page.evaluate(() => localStorage.length)).toBe(0)
  await look('start')
  await page.emulateMedia({ colorScheme: test.info().project.name === 'phone' ? 'light' : 'dark' })
  await look('start-other-scheme')
})

test('a task survives a reload and shows in a second tab, and a deleted starter stays deleted', async ({
  page,
  context,
}) => {
  const [second] = await Promise.all([context.waitForEvent('page'), button(page, 'Second tab').click()])
  await expect(titles(second)).toHaveCount(6)
  await addTask(page, '<img src=x onerror=alert(1)> & <b>bold</b>')
  await button(page, 'Delete Water the ferns').click()
  await second.getByRole('checkbox', { name: 'Order tulip bulbs' }).check()
  await expect(titles(second).last()).toHaveText('<img src=x onerror=alert(1)> & <b>bold</b>')
  await expect(page.getByRole('checkbox', { name: 'Order tulip bulbs' })).toBeChecked()
  await page.reload()
  await expect(titles(page)).toHaveText(await titles(second).allTextContents())
  await expect(titles(page).first()).toHaveText('Order tulip bulbs')
})

test('errors show beside their fields, and what was typed stays', async ({ page, look }) => {
  const form = page.getByRole('form', { name: 'Add a task' })
  await button(page, 'Details').click()
  await form.getByLabel('Due').fill('1999-05-04')
  await form.getByLabel('Call').check()
  await addTask(page, '  ')
  await expect(form.getByLabel('New task')).toHaveAccessibleDescription('Give the task a title')
  await expect(form.getByLabel('Due')).toHaveAccessibleDescription('Choose a date from 2000 on')
  await look('errors')
  await form.getByLabel('Due').fill('2001-05-04')
  await addTask(page, 'Ring the vet')
  await page.reload()
  await expect(page.locator('.task').last()).toContainText(/Ring the vet.*Overdue: 4 May 2001.*Call/)
})

test('search, filters, sorting and live counts', async ({ page, look }) => {
  await page.getByLabel('Sort by').selectOption('Title')
  await expect(titles(page).first()).toContainText('Add 10,000')
  await page.getByLabel('Sort by').selectOption('Priority')
  await expect(titles(page)).toHaveText([/ferns/, /boiler/, /bulbs/, /books/, /second tab/, /10,000/])
  await page.getByLabel('Filter by label').selectOption('Errand')
  await expect(page.getByText('2 tasks, 1 done')).toBeVisible()
  await page.getByLabel('Filter by status').selectOption('To do')
  await expect(titles(page)).toHaveText([/bulbs/])
  await page.getByRole('checkbox', { name: /bulbs/ }).click()
  await expect(button(page, 'Garden 1')).toBeVisible()
  await look('no-match')
  await button(page, 'Clear the filters').click()
  await page.getByLabel('Search tasks').fill('THE bo')
  await expect(titles(page)).toHaveText([/boiler/, /books/])
  await page.getByLabel('Search tasks').fill('(.*')
  await expect(titles(page)).toHaveCount(0)
})

test("editing in place keeps another tab's change, and outlives a filter and a deletion", async ({
  page,
  context,
  look,
}) => {
  const second = await context.newPage()
  await second.goto('/')
  await button(page, 'Edit Water the ferns').click()
  await page.getByLabel('Title', { exact: true }).fill('Mist the ferns')
  await look('editing')
  await second.getByRole('checkbox', { name: 'Water the ferns' }).check()
  await page.getByLabel('Search tasks').fill('bulbs')
  await expect(page.getByLabel('Title', { exact: true })).toBeHidden()
  await page.getByLabel('Search tasks').fill('')
  await button(page, 'Save').click()
  await expect(page.getByRole('checkbox', { name: 'Mist the ferns' })).toBeChecked()

  await button(page, 'Edit Mist the ferns').click()
  await page.getByLabel('Title', { exact: true }).fill('Repot the ferns')
  await button(second, 'Delete Mist the ferns').click()
  await expect(page.getByText('This task was deleted')).toBeVisible()
  await look('edited-task-deleted')
  await button(page, 'Save').click()
  await expect(titles(second).last()).toHaveText('Repot the ferns')
})

test('projects: add, refuse a taken name, rename, and delete with their tasks', async ({ page, look }) => {
  await page.getByText('New project').click()
  await page.getByLabel('Project name').fill('Home')
  await button(page, 'Add').click()
  await expect(page.getByLabel('Project name')).toHaveAccessibleDescription('Already taken')
  await page.getByLabel('Project name').fill('Trip')
  await button(page, 'Add').click()
  await expect(page.getByText('Nothing to do here')).toBeVisible()
  await look('empty-project')
  await addTask(page, 'Pack')
  await button(page, 'Edit project').click()
  await page.getByLabel('Name', { exact: true }).fill('Holiday')
  await button(page, 'Rename').click()
  await expect(button(page, 'Holiday 1')).toBeVisible()

  await button(page, 'Garden 2').click()
  await button(page, 'Edit project').click()
  await expect(page.getByText('Its 2 tasks will go with it.')).toBeVisible()
  await look('edit-project')
  await button(page, 'Delete project').click()
  await page.reload()
  await expect(titles(page)).toHaveText([/boiler/, /books/, /second tab/, /10,000/, /Pack/])
})

test('the keyboard alone adds, edits, completes and deletes', async ({ page }) => {
  const { keyboard } = page
  const tabTo = async (target: ReturnType<typeof button>) => {
    for (
      let presses = 0;
      presses < 60 && !(await target.evaluate((element) => element === document.activeElement));
      presses++
    )
      await keyboard.press('Tab')
    await expect(target).toBeFocused()
  }
  await tabTo(page.getByLabel('New task'))
  await keyboard.type('Sweep\n')
  await tabTo(button(page, 'Edit Sweep'))
  await keyboard.press('Enter')
  await keyboard.press('End')
  await keyboard.type(' up\n')
  await expect(button(page, 'Edit Sweep up')).toBeFocused()
  await keyboard.press('Shift+Tab')
  await keyboard.press('Space')
  await expect(page.getByText('7 tasks, 2 done')).toBeVisible()
  await tabTo(button(page, 'Delete Sweep up'))
  await keyboard.press('Enter')
  await expect(titles(page)).toHaveCount(6)
  await tabTo(button(page, 'Your data'))
  await keyboard.press('Enter')
  await keyboard.press('Escape')
  await expect(button(page, 'Your data')).toBeFocused()
})

test('search and sorting by title take no notice of accents, and numbers sort by value', async ({ page }) => {
  for (const title of ['Éclair 10', 'Fudge éclair', 'eclair 9']) await addTask(page, title)
  await page.getByLabel('Sort by').selectOption('Title')
  await page.getByLabel('Search tasks').fill('ECL')
  await expect(titles(page)).toHaveText(['eclair 9', 'Éclair 10', 'Fudge éclair'])
})

test('an edit that is refused shows why, and keeps its form open', async ({ page }) => {
  await button(page, 'Edit Water the ferns').click()
  await page.getByLabel('Title', { exact: true }).fill(' ')
  await button(page, 'Save').click()
  await expect(page.getByLabel('Title', { exact: true })).toHaveAccessibleDescription('Give the task a title')
  await button(page, 'Garden 2').click()
  await button(page, 'Edit project').click()
  await page.getByLabel('Name', { exact: true }).fill('Home')
  await button(page, 'Rename').click()
  await expect(page.getByLabel('Name', { exact: true })).toHaveAccessibleDescription('Already taken')
})
