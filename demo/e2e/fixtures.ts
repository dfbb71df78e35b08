import { AxeBuilder } from '@axe-core/playwright'
import { test as base, expect, type Page } from '@playwright/test'

export { expect }

export const test = base.extend<{ errors: string[]; look: (state: string, page?: Page) => Promise<void> }>({
  /** Fails a test in which any tab logs an error or a warning. A test takes out those that it expects. */
  errors: [
    async ({ context }, run) => {
      const errors: string[] = []
      context.on('console', (message) => ['error', 'warning'].includes(message.type()) && errors.push(message.text()))
      context.on('weberror', (error) => errors.push(String(error.error())))
      await run(errors)
      expect(errors).toEqual([])
    },
    { auto: true },
  ],

  /** Checks a state with axe and for sideways overflow, and keeps a screenshot of it for a person to look at. */
  look: ({ page: first }, run, { project }) =>
    run(async (state, page = first) => {
      await page.screenshot({ path: `test-results/screens/${state}-${project.name}.png` })
      const { violations } = await new AxeBuilder({ page }).analyze()
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).toEqual([])
      expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true)
    }),
})

export const button = (page: Pick<Page, 'getByRole'>, name: string | RegExp) =>
  page.getByRole('button', { name, exact: true })
export const titles = (page: Page) => page.locator('.task .title')

export async function addTask(page: Page, title: string) {
  await page.getByLabel('New task').fill(title)
  await button(page, 'Add task').click()
}

export const jsonFile = (text: string | Buffer) => ({
  name: 'backup.json',
  mimeType: 'application/json',
  buffer: Buffer.from(text),
})

/** Leaves no room in localStorage, until its key `filler` is removed. */
export const fillStorage = (page: Page) =>
  page.evaluate(() => {
    localStorage.setItem('filler', 'x'.repeat(5_200_000))
    for (let size = 2 ** 16; size >= 1; size /= 2) {
      try {
        localStorage.setItem('rest', (localStorage.getItem('rest') ?? '') + 'x'.repeat(size))
      } catch {
        // A smaller piece may still fit.
      }
    }
  })
