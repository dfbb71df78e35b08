import { readFileSync } from 'node:fs'
import type { Page } from '@playwright/test'
import { addTask, button, expect, fillStorage, test, titles } from './fixtures.js'

const recordKeys = (page: Page) =>
  page.evaluate(() => Object.keys(localStorage).filter((key) => /^planner:(tasks|projects):/.test(key)))

async function move(page: Page) {
  await button(page, 'Your data').click()
  await button(page, 'Move to IndexedDB').click()
  await expect(page.getByText('Your data is in IndexedDB')).toBeVisible()
}

function blockIndexedDb() {
  IDBFactory.prototype.open = () => {
    throw new DOMException('Denied', 'SecurityError')
  }
}

/** Gives the function that says whether the page has loaded Yjs since it was last asked. */
function watchForYjs(page: Page) {
  const scripts: Promise<string>[] = []
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.text().catch(() => '')))
  return async () => (await Promise.all(scripts.splice(0))).some((text) => text.includes('Yjs was already imported'))
}

async function storeEarlierPlanner(page: Page) {
  await page.goto('/')
  await page.evaluate(
    async ({ updates, keys }) => {
      const request = indexedDB.open('planner-local')
      request.addEventListener('upgradeneeded', () => {
        const store = request.result.createObjectStore('updates', { autoIncrement: true })
        request.result.createObjectStore('custom')
        for (const update of updates) store.add(Uint8Array.from(atob(update), (char) => char.charCodeAt(0)))
      })
      await new Promise((resolve) => request.addEventListener('success', resolve))
      request.result.close()
      for (const [key, text] of Object.entries<string>(keys)) localStorage.setItem(key, text)
    },
    JSON.parse(readFileSync(new URL('earlier-planner.json', import.meta.url), 'utf8')),
  )
}

test('the move loads no Yjs', async ({ page }) => {
  const hasLoadedYjs = watchForYjs(page)
  await page.goto('/')
  await move(page)
  expect(await hasLoadedYjs()).toBe(false)
})

test('a visitor whom an earlier planner moved to a Yjs document keeps their data', async ({ page }) => {
  const hasLoadedYjs = watchForYjs(page)
  const databases = () => page.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name!).sort())
  await storeEarlierPlanner(page)

  for (const isFirstVisit of [true, false]) {
    await page.reload()
    await expect(titles(page)).toContainText(['Order tulip bulbs', 'In the database', 'In the log'])
    await expect(titles(page)).toHaveCount(7)
    await expect(page.getByRole('checkbox', { name: 'Order tulip bulbs' })).toBeChecked()
    expect(await hasLoadedYjs()).toBe(isFirstVisit)
    await expect.poll(databases).toEqual(['localrecord%files-planner', 'localrecord%large-planner'])
  }
})

test('what a tab of the earlier planner writes during that move is not erased with its database', async ({ page }) => {
  await storeEarlierPlanner(page)
  // Its last entry comes once the copies are being stored.
  const late = await page.evaluate(() => {
    const key = Object.keys(localStorage)
      .sort()
      .findLast((each) => each.startsWith('localrecord%log-'))!
    const newValue = localStorage.getItem(key)!
    localStorage.removeItem(key)
    return { key, newValue }
  })
  await page.addInitScript((late) => {
    const { add } = IDBObjectStore.prototype
    IDBObjectStore.prototype.add = function (row) {
      if (this.name === 'rows' && !sessionStorage.getItem('written')) {
        sessionStorage.setItem('written', 'yes')
        localStorage.setItem(late.key, late.newValue)
        dispatchEvent(new StorageEvent('storage', { ...late, storageArea: localStorage }))
      }
      return add.call(this, row)
    }
  }, late)
  await page.reload()
  await expect(titles(page)).toContainText(['In the database'])
  await page.reload()
  await expect(titles(page)).toContainText(['In the database', 'In the log'])
})

test('the move keeps everything, is remembered, and a second tab follows with what was typed in it', async ({
  page,
  context,
  look,
}) => {
  await page.goto('/')
  await addTask(page, 'Made before')
  await button(page, 'Delete Water the ferns').click()
  await page.getByRole('checkbox', { name: 'Order tulip bulbs' }).check()
  const before = await titles(page).allTextContents()
  const second = await context.newPage()
  await second.goto('/')
  await second.getByLabel('New task').fill('Half typed')
  await button(second, 'Edit Made before').click()
  await second.getByLabel('Title', { exact: true }).fill('Edited across')

  await Promise.all([second.waitForEvent('load'), move(page)])
  await look('moved')
  await button(page, 'Close').click()
  await expect(titles(page)).toHaveText(before)
  await expect(page.getByRole('checkbox', { name: 'Order tulip bulbs' })).toBeChecked()

  await button(second, 'Save').click()
  await button(second, 'Add task').click()
  const after = [...before.slice(0, -1), 'Edited across', 'Half typed']
  await expect(titles(page)).toHaveText(after)
  await button(page, 'Delete Edited across').click()
  await button(page, 'Undo').click()
  await page.reload()
  await expect(titles(page)).toHaveText(after)
  await expect(page.getByRole('dialog')).toBeHidden()
  expect(await recordKeys(page)).toEqual([])

  await button(page, 'Inspector').click()
  await expect(page.getByText('tasks is kept in IndexedDB.')).toBeVisible()
  await button(page, 'Destroy bulbs').click()
  await button(page, 'Destroy').click()
  await expect(titles(second)).toHaveText(after.slice(1))
  await button(page, 'Undo').click()
  await expect(titles(second)).toHaveText(after)

  await button(page, 'Your data').click()
  await button(page, 'Reset').click()
  await button(page, 'Delete everything').click()
  await expect(titles(second).first()).toHaveText('Water the ferns')
})

test('after the move, a reset and an import need no room in localStorage', async ({ page }) => {
  await page.goto('/')
  await addTask(page, 'In the backup')
  await move(page)
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export').click()])
  await fillStorage(page)
  await button(page, 'Reset').click()
  await button(page, 'Delete everything').click()
  await expect(page.getByText('Back to the starter tasks.')).toBeVisible()
  await page.getByLabel('Backup file').setInputFiles(await download.path())
  await expect(page.getByText('Imported 1 record.')).toBeVisible()
})

test('after the move, deleting a project and undoing that need no room in localStorage', async ({ page }) => {
  await page.goto('/')
  await move(page)
  await button(page, 'Close').click()
  await fillStorage(page)
  await page.getByRole('navigation').getByText('Garden').click()
  await button(page, 'Edit project').click()
  await button(page, 'Delete project').click()
  await expect(page.getByText('Deleted the project “Garden” and 2 tasks.')).toBeVisible()
  await button(page, 'Undo').click()
  await expect(page.getByText('Undo brought back the project “Garden” and 2 tasks.')).toBeVisible()
})

test('the next start finishes a move that was cut short', async ({ page }) => {
  await page.goto('/')
  await addTask(page, 'Left behind')
  await page.evaluate(() => localStorage.setItem('planner-home', 'moving'))
  await page.reload()
  await expect(titles(page).last()).toHaveText('Left behind')
  expect(await recordKeys(page)).toEqual([])
})

test('a move that fails says why, and leaves the planner where it was', async ({ page, look }) => {
  await page.goto('/')
  await addTask(page, 'Stays here')
  await button(page, 'Your data').click()
  await fillStorage(page)
  await button(page, 'Move to IndexedDB').click()
  await expect(page.getByText('Nothing was moved. The move needs a little free room')).toBeInViewport()
  await page.evaluate(() => localStorage.removeItem('filler'))

  await page.evaluate(() => {
    IDBObjectStore.prototype.add = IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError')
    }
  })
  await button(page, 'Move to IndexedDB').click()
  await expect(page.getByText('Nothing was moved. This browser has no room in IndexedDB')).toBeInViewport()
  await expect(page.locator('.toasts .notice')).toHaveCount(0)
  await look('move-failed')

  await page.evaluate(blockIndexedDb)
  await button(page, 'Move to IndexedDB').click()
  await expect(page.getByText('Nothing was moved. IndexedDB could not be used')).toBeVisible()
  await page.reload()
  await expect(titles(page).last()).toHaveText('Stays here')
  expect(await recordKeys(page)).toHaveLength(1)
})

test('a database that fails after the move is explained, and loses nothing', async ({ page, context, look }) => {
  await page.goto('/')
  await move(page)
  await button(page, 'Close').click()
  await page.evaluate(() => {
    IDBObjectStore.prototype.add = () => {
      throw new DOMException('Full', 'QuotaExceededError')
    }
  })
  await addTask(page, 'Kept in the log')
  await expect(page.getByText('database is full or failing')).toBeVisible()
  await look('database-full')

  await page.addInitScript(blockIndexedDb)
  await page.reload()
  await expect(page.getByRole('heading', { name: 'The planner could not open' })).toBeVisible()
  await look('start-failure')
  const second = await context.newPage()
  await second.goto('/')
  await expect(titles(second).last()).toHaveText('Kept in the log')
})
