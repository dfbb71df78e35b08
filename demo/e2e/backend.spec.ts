import { join } from 'node:path'
import type { Page } from '@playwright/test'
import { preview } from 'vite'
import { listen } from '../../tests/harness/serve.js'
import { createApi } from '../backend/api.js'
import { addTask, button, expect, test as base, titles } from './fixtures.js'

const test = base.extend<{ server: { url: string; restart: () => void }; other: Page }>({
  /** An empty API, behind the build that the other tests use. */
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs off this pattern
  async server({}, run) {
    let answer = createApi()
    const api = await listen((request, response) => answer(request, response))
    const site = await preview({
      root: join(import.meta.dirname, '..'),
      logLevel: 'error',
      preview: { host: '127.0.0.1', port: 0, proxy: { '/api': api.url } },
    })
    await run({ url: `${site.resolvedUrls!.local[0]}backend.html`, restart: () => void (answer = createApi()) })
    await site.close()
    api.close()
  },

  /** A second browser, with a storage of its own. */
  async other({ browser, server }, run) {
    const other = await browser.newPage()
    await other.goto(server.url)
    await run(other)
    await other.close()
  },
})

const connection = (page: Page) => page.getByLabel('Connection')
const rejections = (page: Page) => page.getByLabel('Rejected changes').getByRole('alert')

/** The browser itself logs each request that fails. The page is closed first, so that no more come. */
async function dropFailedRequests(page: Page, errors: string[]) {
  await page.close()
  errors.push(...errors.splice(0).filter((text) => !text.startsWith('Failed to load resource')))
}

test('changes wait while offline, and then two browsers meet', async ({ page, other, server, look, errors }) => {
  await page.goto(server.url)
  await expect(page.getByText('Nothing is on the list.')).toBeVisible()
  await addTask(other, 'Buy bread')
  await expect(titles(page)).toHaveText(['Buy bread'])

  await button(page, 'Work offline').click()
  await addTask(page, 'Book the hall')
  await addTask(page, 'Print the posters')
  await page.getByRole('checkbox', { name: 'Buy bread' }).check()
  await expect(connection(page)).toHaveText('Offline, 3 pending')
  await look('backend-pending')
  await addTask(other, 'Borrow chairs')
  await expect(connection(other)).toHaveText('Synced')
  await expect(titles(other)).toHaveText(['Buy bread', 'Borrow chairs'])

  await button(page, 'Work offline').click()
  for (const each of [page, other]) {
    await expect(titles(each)).toHaveText(['Buy bread', 'Borrow chairs', 'Book the hall', 'Print the posters'])
    await expect(each.getByRole('checkbox', { name: 'Buy bread' })).toBeChecked()
    await expect(connection(each)).toHaveText('Synced')
  }
  await look('backend-synced')

  await page.context().setOffline(true)
  await button(page, 'Delete Borrow chairs').click()
  await expect(connection(page)).toHaveText('Offline, 1 pending')
  await page.context().setOffline(false)
  await expect(titles(other)).toHaveText(['Buy bread', 'Book the hall', 'Print the posters'])

  // It keeps nothing, and knows that the browsers' cursors are not its own.
  server.restart()
  await expect(page.getByText('Nothing is on the list.')).toBeVisible()
  await dropFailedRequests(page, errors)
})

test('a rejected change shows the reason as text, with Retry and Discard', async ({ page, server, look, errors }) => {
  const markup = 'Buy <b>milk</b>'
  await page.goto(server.url)
  for (const title of [markup, markup, 'Call the baker', 'Call the baker']) await addTask(page, title)
  await expect(connection(page)).toHaveText('2 rejected')
  await page.reload()
  await expect(rejections(page)).toContainText([`“${markup}” is already on the list.`, 'Call the baker'])
  await look('backend-rejected')

  await button(page, 'Discard Call the baker').click()
  await expect(titles(page)).toHaveText([markup, 'Call the baker', markup])
  await expect(page.getByLabel('Rejected changes')).toBeFocused()

  await button(page, `Delete ${markup}`).first().click()
  await expect(connection(page)).toHaveText('1 rejected')
  await button(page, `Retry ${markup}`).click()
  await expect(connection(page)).toHaveText('Synced')
  await expect(titles(page)).toHaveText(['Call the baker', markup])
  await dropFailedRequests(page, errors)
})

test('with no server it says how to start one, and keeps the changes apart from the planner', async ({
  page,
  look,
  errors,
}) => {
  await page.goto('/backend.html')
  await expect(page.getByText('The server cannot be reached')).toContainText('npm run demo:backend')
  await expect(page.getByText('The list has not been loaded yet.')).toBeVisible()
  await addTask(page, ' ')
  await expect(page.getByText('Give the task a title')).toBeVisible()
  await addTask(page, 'Book the hall')
  await page.reload()
  await expect(connection(page)).toHaveText('Offline, 1 pending')
  await look('backend-no-server')
  const keys = await page.evaluate(() => Object.keys(localStorage))
  expect(keys.filter((key) => !/^(shared-list:|localrecord%)/.test(key))).toEqual([])
  await dropFailedRequests(page, errors)
})
