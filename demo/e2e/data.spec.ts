import { readFileSync } from 'node:fs'
import { addTask, button, expect, fillStorage, jsonFile, test, titles } from './fixtures.js'

test('export, reset, a bad file and import', async ({ page, look }) => {
  await page.goto('/')
  await addTask(page, 'Keep me')
  await button(page, 'Delete Water the ferns').click()
  const before = await titles(page).allTextContents()
  await button(page, 'Your data').click()
  await expect(page.getByText(/^\d{3} characters used/)).toBeVisible()
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export').click()])
  const file = readFileSync(await download.path())
  await button(page, 'Reset').click()
  await look('your-data')
  await button(page, 'Delete everything').click()
  await expect(page.getByText(/^0 characters used/)).toBeVisible()
  await page.getByLabel('Backup file').setInputFiles(jsonFile(file.subarray(0, 90)))
  await expect(page.getByText('Nothing was imported: the file is cut short')).toBeVisible()
  await look('bad-import')
  await page.getByLabel('Backup file').setInputFiles(jsonFile(file))
  await expect(page.getByText('Imported 1 record.')).toBeVisible()
  await button(page, 'Close').click()
  await expect(titles(page)).toHaveText(before)
})

test('10,000 tasks: progress, a list that mounts few rows, and the inspector pages through them', async ({
  page,
  look,
}) => {
  await page.goto('/')
  await button(page, 'Your data').click()
  await button(page, 'Add 10,000 tasks').click()
  await expect(page.getByLabel('Tasks added')).toBeVisible()
  await page.screenshot({ path: `test-results/screens/adding-${test.info().project.name}.png` })
  await expect(page.getByText('Added 10,000 tasks')).toBeVisible({ timeout: 90_000 })
  await button(page, 'Close').click()
  await expect(page.getByText('10,006 tasks, 1 done')).toBeVisible()
  await expect(async () => {
    await page.evaluate(() => scrollTo(0, document.body.scrollHeight))
    await expect(page.getByText('no. 10000')).toBeInViewport({ timeout: 500 })
  }).toPass()
  expect(await titles(page).count()).toBeLessThan(50)
  await look('many')
  await page.getByLabel('Search tasks').pressSequentially('no. 9999')
  await expect(titles(page)).toHaveText([/no. 9999$/])

  await button(page, 'Inspector').click()
  await button(page, 'Last').click()
  await expect(page.getByText('10,006 records, page 401 of 401')).toBeVisible()
  await expect(page.getByRole('row').last()).toContainText('no. 10000')
  await look('inspector-many')
})

test('reset is refused while tasks are being added', async ({ page }) => {
  await page.goto('/')
  await button(page, 'Your data').click()
  await button(page, 'Reset').click()
  // With timers stopped, the adding waits after its first batch.
  await page.clock.pauseAt(Date.now() + 60_000)
  await button(page, 'Add 10,000 tasks').click()
  await expect(page.getByLabel('Tasks added')).toBeVisible()
  await button(page, 'Delete everything').dispatchEvent('click')
  await button(page, 'Close').click()
  await expect(page.getByText('256 tasks, 1 done')).toBeVisible()
})

test('when 10,000 tasks do not fit, it says how many did', async ({ page, look }) => {
  await page.goto('/')
  await page.evaluate(() => localStorage.setItem('filler', 'x'.repeat(5_100_000)))
  await button(page, 'Your data').click()
  await button(page, 'Add 10,000 tasks').click()
  const outcome = page.getByText(/^Added [1-9]\d+ tasks, then stopped\. .*no room for the rest/)
  await expect(outcome).toBeInViewport()
  const added = Number(/\d+/.exec(await outcome.innerText()))
  await look('stopped')
  await page.reload()
  await expect(page.getByText(`${added + 6} tasks, 1 done`)).toBeVisible()
})

test('a full storage is explained, and the text is kept until there is room', async ({ page, look }) => {
  await page.goto('/')
  await fillStorage(page)
  await addTask(page, 'One too many')
  await expect(page.getByRole('form').getByText('storage is full')).toBeVisible()
  await page.getByRole('checkbox', { name: 'Water the ferns' }).click()
  await expect(page.getByRole('checkbox', { name: 'Water the ferns' })).not.toBeChecked()
  await look('full')
  await button(page, 'Dismiss').click()
  await page.evaluate(() => localStorage.removeItem('filler'))
  await button(page, 'Add task').click()
  await expect(titles(page).last()).toHaveText('One too many')
})

test('blocked storage is explained, and the planner still works', async ({ page, look }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('Denied', 'SecurityError')
      },
    }),
  )
  await page.goto('/')
  await addTask(page, 'For now')
  await expect(page.getByText('This browser is blocking storage')).toBeVisible()
  await expect(titles(page)).toHaveCount(7)
  await look('blocked')
})

test('a damaged record is explained, and the inspector can discard it', async ({ page, look }) => {
  await page.goto('/')
  await page.evaluate(() => localStorage.setItem('planner:tasks:torn', '[1,0,"1",{"title":"Half a'))
  await page.reload()
  await expect(page.getByText('Some saved data is damaged')).toBeVisible()
  await expect(titles(page)).toHaveCount(6)
  await look('damaged')
  await button(page, 'Dismiss').click()
  await button(page, 'Inspector').click()
  await expect(page.getByLabel('“torn” cannot be read')).toHaveValue(/Half a/)
  await look('inspector-damaged')
  await button(page, 'Discard torn').click()
  await button(page.getByRole('dialog'), 'Discard').click()
  await expect(page.getByText('damaged record')).toBeHidden()
  expect(await page.evaluate(() => localStorage.length)).toBe(0)
})
