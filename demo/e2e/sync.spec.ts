import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build, preview } from 'vite'
import { startSyncServer } from '../../tests/harness/sync-server.js'
import { addTask, button, expect, test, titles } from './fixtures.js'

test('synced mode shows its connection, and carries edits between two devices', async ({
  page,
  browser,
  look,
  errors,
}) => {
  const folder = mkdtempSync(join(tmpdir(), 'localrecord-'))
  let server = await startSyncServer(folder)
  const config = {
    root: join(import.meta.dirname, '..'),
    logLevel: 'error',
    build: { outDir: join(folder, 'site') },
  } as const
  await build({ ...config, define: { 'import.meta.env.VITE_SYNC_URL': JSON.stringify(server.url) } })
  const site = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } })
  const other = await browser.newPage()
  try {
    for (const device of [page, other]) await device.goto(site.resolvedUrls!.local[0]!)
    await addTask(page, 'From the first device')
    await expect(titles(other).last()).toHaveText('From the first device')
    await expect(page.getByLabel('Connection')).toHaveText('Synced')
    await look('synced')
    expect(errors).toEqual([])

    await server.stop()
    await expect(page.getByLabel('Connection')).toContainText('Offline')
    await button(page, 'Delete Water the ferns').click()
    await look('offline')
    await page.reload()
    await expect(titles(page).first()).toHaveText('Order tulip bulbs')
    // With no server, tabs of one device still follow each other.
    const tab = await page.context().newPage()
    await tab.goto(page.url())
    await addTask(tab, 'From another tab')
    await expect(titles(page).last()).toHaveText('From another tab')
    await tab.close()
    server = await startSyncServer(folder, server.port)
    await expect(titles(other).first()).toHaveText('Order tulip bulbs', { timeout: 60_000 })
    await expect(titles(other).last()).toHaveText('From another tab')
    await button(page, 'Inspector').click()
    await expect(page.getByText('tasks is kept in a Yjs document')).toBeVisible()
    // The browser itself logs each connection that fails.
    expect(errors.splice(0).filter((text) => !text.startsWith('WebSocket connection'))).toEqual([])
  } finally {
    await Promise.all([page.close(), other.close()])
    await site.close()
    await server.stop()
    rmSync(folder, { recursive: true })
  }
})
