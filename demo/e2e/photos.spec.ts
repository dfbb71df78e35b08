import { readFileSync } from 'node:fs'
import type { Page } from '@playwright/test'
import { button, expect, test, titles } from './fixtures.js'

const ODD_NAME = '<img src=x onerror=alert(1)> a long name for a photo of the garden gate.jpg'

/** A landscape, drawn by the browser. */
async function photoFile(page: Page, name: string, hue = 200) {
  const url = await page.evaluate((hue) => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 1600, height: 1200 })
    const context = canvas.getContext('2d')!
    const discs = [
      [`hsl(${hue} 70% 75%)`, 800, 600, 2000],
      ['gold', 1050, 350, 170],
      ['seagreen', 400, 1650, 1000],
      ['darkgreen', 1400, 1750, 950],
    ] as const
    for (const [colour, x, y, radius] of discs) {
      context.fillStyle = colour
      context.beginPath()
      context.arc(x, y, radius, 0, 7)
      context.fill()
    }
    return canvas.toDataURL('image/jpeg')
  }, hue)
  return { name, mimeType: 'image/jpeg', buffer: Buffer.from(url.split(',')[1]!, 'base64') }
}

const editor = (page: Page, title: string) => page.getByRole('form', { name: `Edit ${title}` })
const thumbnails = (page: Page) => page.locator('.task .thumbnail img')
const widthsOf = (images: ReturnType<Page['locator']>) => () =>
  images.evaluateAll((all) => all.map((image) => (image as HTMLImageElement).naturalWidth))

async function givePhoto(page: Page, title: string, name = 'gate.jpg', hue?: number) {
  await button(page, `Edit ${title}`).click()
  await editor(page, title)
    .getByLabel('Photo file')
    .setInputFiles(await photoFile(page, name, hue))
  await expect(button(editor(page, title), `Show ${name}`)).toBeVisible()
  await button(page, 'Save').click()
}

const storedFiles = (page: Page) =>
  page.evaluate(async () => {
    const done = (request: IDBRequest) =>
      new Promise<any>((resolve) => (request.onsuccess = () => resolve(request.result)))
    const database = await done(indexedDB.open('localrecord%files-planner'))
    return done(database.transaction('bytes').objectStore('bytes').count()).finally(() => database.close())
  })

async function reset(page: Page) {
  await button(page, 'Reset').click()
  await button(page, 'Delete everything').click()
  await expect(page.getByText('Back to the starter tasks.')).toBeVisible()
}

test('a photo shows as a thumbnail in every tab, opens whole, and comes back with an undo', async ({
  page,
  context,
  look,
}) => {
  await page.goto('/')
  const second = await context.newPage()
  await second.goto('/')
  await givePhoto(page, 'Water the ferns', ODD_NAME)
  await button(page, 'Details').click()
  await page.getByLabel('Photo file').setInputFiles(await photoFile(page, 'dusk.jpg', 20))
  await page.getByLabel('New task').fill('Paint the gate')
  await expect(button(page, 'Remove photo')).toBeVisible()
  await look('photo-form')
  await button(page, 'Show dusk.jpg').click()
  await button(page, 'Close').click()
  await expect(titles(page)).toHaveCount(6)
  await button(page, 'Add task').click()
  await button(page, 'Details').click()
  await expect.poll(widthsOf(thumbnails(second))).toEqual([96, 96])
  await look('photos')

  await button(page, `Show ${ODD_NAME}`).click()
  await expect.poll(widthsOf(page.locator('.full-photo'))).toEqual([1600])
  await look('photo-open')
  await page.keyboard.press('Escape')

  await button(page, 'Delete Water the ferns').click()
  await second.reload()
  await expect.poll(widthsOf(thumbnails(second))).toEqual([96])
  await button(page, 'Undo').click()
  await button(page, 'Edit Paint the gate').click()
  await button(page, 'Remove photo').click()
  await button(page, 'Save').click()
  await page.keyboard.press('Control+z')
  for (const tab of [page, second]) await expect.poll(widthsOf(thumbnails(tab))).toEqual([96, 96])

  await button(page, 'Inspector').click()
  const cell = page.getByRole('cell', { name: /full: dusk.jpg \([\d.]+ kB\)/ })
  await cell.scrollIntoViewIfNeeded()
  await look('photo-in-inspector')
  await button(page, 'Edit ferns').click()
  await page.getByLabel('thumbnail', { exact: true }).scrollIntoViewIfNeeded()
  await look('photo-in-inspector-form')
})

test('a file that is no picture, and a full disk, are explained', async ({ page, look }) => {
  await page.goto('/')
  await button(page, 'Details').click()
  await page
    .getByLabel('Photo file')
    .setInputFiles({ name: 'notes.jpg', mimeType: 'image/jpeg', buffer: Buffer.from('text') })
  await expect(page.getByText('This browser cannot show “notes.jpg”.')).toBeVisible()
  await look('photo-refused')
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError')
    }
  })
  await page.getByLabel('Photo file').setInputFiles(await photoFile(page, 'gate.jpg'))
  await expect(page.getByText('no room for that photo')).toBeVisible()
  expect(await storedFiles(page)).toBe(0)
})

test('a deleted photo goes after a week, and one that is in use stays, through the move too', async ({ page }) => {
  await page.goto('/')
  for (const title of ['Order tulip bulbs', 'Book the boiler service']) await givePhoto(page, title)
  await button(page, 'Delete Order tulip bulbs').click()
  await button(page, 'Your data').click()
  await button(page, 'Move to IndexedDB').click()
  await expect(page.getByText('Your data is in IndexedDB')).toBeVisible()

  // One start must have noted it before the week can pass.
  let days = 0
  await expect(async () => {
    await page.clock.setFixedTime(Date.now() + (days += 8) * 24 * 60 * 60 * 1000)
    await page.reload()
    await expect.poll(() => storedFiles(page), { timeout: 2000 }).toBe(2)
  }).toPass()
  await expect.poll(widthsOf(thumbnails(page))).toEqual([96])
})

test('the backup has the photos, and records alone say that theirs are absent', async ({ page, look }) => {
  await page.goto('/')
  await givePhoto(page, 'Water the ferns')
  // Its draft must not keep the photo from the reset.
  await button(page, 'Edit Water the ferns').click()
  await button(page, 'Your data').click()
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export').click()])
  await expect(page.getByText(/^Exported planner-[\d-]+\.zip\.$/)).toBeVisible()
  await look('photos-exported')
  const zip = readFileSync(await download.path())
  const task = await page.evaluate(() => localStorage.getItem('planner:tasks:ferns')!)
  await reset(page)
  expect(await storedFiles(page)).toBe(0)

  await page.evaluate((task) => localStorage.setItem('planner:tasks:ferns', task), task)
  await page.reload()
  await button(page, 'Show gate.jpg').click()
  await expect(page.getByText('This photo is not in this browser.')).toBeVisible()
  await look('photo-absent')
  await button(page, 'Close').click()
  await button(page, 'Your data').click()
  await button(page, 'Export').click()
  await expect(page.getByText('It lacks 1 photo.')).toBeVisible()
  await reset(page)

  const upload = (buffer: Buffer) =>
    page.getByLabel('Backup file').setInputFiles({ name: 'backup.zip', mimeType: 'application/zip', buffer })
  await upload(zip.subarray(0, 2000))
  await expect(page.getByText('This file is no zip, or only a part of one.')).toBeVisible()
  await upload(zip)
  await expect(page.getByText('Imported 1 record.')).toBeVisible()
  await expect.poll(widthsOf(thumbnails(page))).toEqual([96])

  await page.addInitScript(() => {
    for (const name of ['localStorage', 'indexedDB']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Denied', 'SecurityError')
        },
      })
    }
  })
  await page.reload()
  await button(page, 'Your data').click()
  await upload(zip)
  await expect(page.getByText('Imported 1 record. This browser lacks 1 photo.')).toBeVisible()
  await button(page, 'Export').click()
  await expect(page.getByText(/\.json\. It lacks 1 photo\./)).toBeVisible()
})
