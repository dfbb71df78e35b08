import { readFileSync } from 'node:fs'
import type { Page } from '@playwright/test'
import { addTask, button, expect, fillStorage, jsonFile, test, titles } from './fixtures.js'

const said = (page: Page) => page.locator('.toasts').getByRole('alert')
const tick = (page: Page, name: string) => page.getByRole('checkbox', { name })

async function deleteGarden(page: Page) {
  await button(page, /^Garden/).click()
  await button(page, 'Edit project').click()
  await button(page, 'Delete project').click()
}

test.beforeEach(({ page }) => page.goto('/'))

test('a notice says what was deleted, and its Undo puts it back where it was', async ({ page, look }) => {
  await addTask(page, '<b>Bold</b> & co')
  await expect(titles(page)).toHaveCount(7)
  const before = await titles(page).allTextContents()
  await button(page, 'Delete <b>Bold</b> & co').click()
  await expect(said(page)).toHaveText('Deleted the task “<b>Bold</b> & co”.')
  await button(page, 'Undo').click()
  await expect(said(page)).toHaveText('Undo brought back the task “<b>Bold</b> & co”.')
  await expect(button(page, 'Undo')).toBeHidden()

  await deleteGarden(page)
  await expect(said(page)).toHaveText('Deleted the project “Garden” and 2 tasks.')
  await look('deleted')
  await button(page, 'Undo').click()
  await expect(said(page)).toHaveText('Undo brought back the project “Garden” and 2 tasks.')
  await page.reload()
  await expect(titles(page)).toHaveText(before)
})

test("a notice's Undo never takes another step", async ({ page, context }) => {
  await button(page, 'Delete Return the library books').click()
  await tick(page, 'Order tulip bulbs').check()
  await expect(button(page, 'Undo')).toBeHidden()

  // Another tab's change to something else leaves the offer, and bringing the task back ends it.
  const second = await context.newPage()
  await second.goto('/')
  await button(second, 'Edit Water the ferns').click()
  await button(page, 'Delete Water the ferns').click()
  await tick(second, 'Book the boiler service').check()
  await expect(tick(page, 'Book the boiler service')).toBeChecked()
  await expect(button(page, 'Undo')).toBeVisible()
  await button(second, 'Save').click()
  await expect(button(page, 'Undo')).toBeHidden()

  // The task comes back with no storage event, as when the event is still on its way.
  await button(page, 'Delete Add 10,000 tasks under “Your data”').click()
  await page.evaluate(() => localStorage.removeItem('planner:tasks:many'))
  await button(page, 'Undo').click()
  await expect(said(page)).toHaveText('That deletion can no longer be undone.')
  await expect(tick(page, 'Order tulip bulbs')).toBeChecked()
})

test('the keys do not pass over a deletion that another tab has taken back', async ({ page }) => {
  await tick(page, 'Order tulip bulbs').check()
  await button(page, 'Delete Add 10,000 tasks under “Your data”').click()
  await page.evaluate(() => localStorage.removeItem('planner:tasks:many'))
  await page.keyboard.press('ControlOrMeta+z')
  await expect(said(page)).toHaveText('That step has nothing left to undo.')
  await expect(tick(page, 'Order tulip bulbs')).toBeChecked()
})

test("a notice's Undo tells two tasks of one title apart", async ({ page }) => {
  const twins = button(page, 'Delete Twin')
  await addTask(page, 'Twin')
  await addTask(page, 'Twin')
  await twins.first().click()
  await expect(twins).toHaveCount(1)
  const stored = await page.evaluate(() => Object.entries<string>(localStorage))
  await twins.click()
  await expect(twins).toHaveCount(0)

  // The second comes back with no storage event, so the step before is the deletion of the first.
  await page.evaluate((entries) => entries.forEach(([key, text]) => localStorage.setItem(key, text)), stored)
  await button(page, 'Undo').click()
  await expect(said(page)).toHaveText('That deletion can no longer be undone.')
  await expect(twins).toHaveCount(1)
})

test('a reset in another tab ends the offer to undo', async ({ page, context }) => {
  await addTask(page, 'Private')
  await button(page, 'Delete Private').click()
  await expect(button(page, 'Undo')).toBeVisible()
  const second = await context.newPage()
  await second.goto('/')
  await button(second, 'Your data').click()
  await button(second, 'Reset').click()
  await button(second, 'Delete everything').click()
  await expect(said(page)).toBeHidden()
})

test('the keys undo and redo, and say so, everywhere but in a text field', async ({ page, look }) => {
  const { keyboard } = page
  const ferns = tick(page, 'Water the ferns')
  await ferns.check()
  await page.getByLabel('New task').pressSequentially('a')
  await keyboard.press('ControlOrMeta+z')
  await expect(page.getByLabel('New task')).toHaveValue('')
  await expect(ferns).toBeChecked()

  await ferns.press('Control+z')
  await expect(ferns).not.toBeChecked()
  await expect(said(page)).toHaveText('Undo changed the task “Water the ferns”.')
  await keyboard.press('Meta+z')
  await expect(said(page)).toHaveText('Nothing to undo.')
  await keyboard.press('Meta+Shift+Z')
  await expect(ferns).toBeChecked()

  await button(page, 'Your data').click()
  await keyboard.press('Control+z')
  await expect(page.getByRole('dialog').getByRole('alert')).toHaveText('Undo changed the task “Water the ferns”.')
  await look('undo-in-dialog')
  await keyboard.press('Escape')
  await button(page, 'Inspector').click()
  await button(page, 'Destroy bulbs').click()
  await keyboard.press('Control+Shift+Z')
  await expect(page.getByRole('dialog').getByRole('alert')).toHaveText('Redo changed the task “Water the ferns”.')
  await look('undo-in-inspector-dialog')
})

test('the word of an undo goes by itself, but an offer to undo waits', async ({ page }) => {
  // The clock is installed in steps, and an app that starts between them may read the wrong year.
  await expect(titles(page)).toHaveCount(6)
  await page.clock.install()
  await page.reload()
  await button(page, 'Delete Water the ferns').click()
  await page.clock.runFor(60_000)
  await button(page, 'Undo').click()
  await expect(said(page)).toContainText('brought back')
  await page.clock.runFor(9000)
  expect(await said(page).count()).toBe(0)
})

test('an undo that is refused says why, and one that lacked room can be tried again', async ({
  page,
  context,
  look,
}) => {
  await addTask(page, 'Needs room')
  await button(page, 'Delete Needs room').click()
  await fillStorage(page)
  await button(page, 'Undo').click()
  await expect(said(page)).toContainText('Could not undo. This browser’s storage is full')
  await look('undo-full')
  await page.evaluate(() => localStorage.removeItem('filler'))
  await button(page, 'Undo').click()
  await expect(titles(page).last()).toHaveText('Needs room')

  await deleteGarden(page)
  const second = await context.newPage()
  await second.goto('/')
  await second.getByText('New project').click()
  await second.getByLabel('Project name').fill('Garden')
  await button(second, 'Add').click()
  await expect(button(page, 'Garden 0')).toBeVisible()
  await button(page, 'Undo').click()
  await expect(said(page)).toHaveText('Could not undo. Another project has that name now.')
  await expect(button(page, 'Undo')).toBeHidden()
})

test("the inspector undoes its own cascade, and not the planner's writes", async ({ page, look }) => {
  await button(page, 'Inspector').click()
  await button(page, 'projects 3').click()
  await expect(button(page, 'Undo')).toBeDisabled()
  await button(page, 'Destroy home').click()
  await button(page, 'Destroy').click()
  await button(page, 'Your data').click()
  await page.getByLabel('Backup file').setInputFiles(await backupOfOneTask(page))
  await button(page, 'Close').click()
  await expect(button(page, 'tasks 5')).toBeVisible()
  await button(page, 'Undo').click()
  await expect(page.getByText(/^Undo brought back .*2 records of tasks/)).toBeVisible()
  await expect(button(page, 'tasks 7')).toBeVisible()
  await expect(button(page, 'Undo')).toBeDisabled()
  await look('inspector-undone')
  await button(page, 'Redo').click()
  await expect(button(page, 'tasks 5')).toBeVisible()
})

test('the inspector can still destroy a record in a full storage', async ({ page }) => {
  await addTask(page, 'Takes room')
  await button(page, 'Inspector').click()
  await fillStorage(page)
  await button(page, /^Destroy /)
    .last()
    .click()
  await button(page, 'Destroy').click()
  await expect(button(page, 'tasks 6')).toBeVisible()
})

/** Made in a browser profile of its own. */
async function backupOfOneTask(page: Page) {
  const other = await page.context().browser()!.newPage()
  await other.goto(page.url())
  await addTask(other, 'From a backup')
  await button(other, 'Your data').click()
  const [download] = await Promise.all([other.waitForEvent('download'), button(other, 'Export').click()])
  const file = jsonFile(readFileSync(await download.path()))
  await other.close()
  return file
}
