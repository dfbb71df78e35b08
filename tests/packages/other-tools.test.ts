import { cpSync } from 'node:fs'
import { join } from 'node:path'
import type { Browser, Page } from 'puppeteer-core'
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest'
import { launch } from '../harness/launch.js'
import type { Site } from '../harness/serve.js'
import { printed } from './printed.js'
import { project } from './project.js'
import { serveFolder, serveNext } from './servers.js'
import { run } from './shell.js'

// Exact, as a later release may need a newer Node than 20.
const TOOLS = [
  'next@16.5.2',
  'react@19.3.1',
  'react-dom@19.3.1',
  'vite@8.4.4',
  'vue@3.5.48',
  '@vitejs/plugin-vue@6.1.2',
  'svelte@5.61.1',
  '@sveltejs/vite-plugin-svelte@7.3.3',
  'jest@30.5.2',
  'jest-environment-jsdom@30.5.2',
  '@babel/preset-env@7.29.20',
]

const block = (title: string) => printed('docs/other-tools.md', title)
const blocks = (...titles: string[]) => Object.fromEntries(titles.map((title) => [title, block(title)]))

/** A module that uses the three entries for an app that has grown. */
const GROWN = `
  import { LocalRecord } from 'localrecord'
  import { connectBackend } from 'localrecord/backend'
  import { fileStore } from 'localrecord/files'
  import { largeStorage } from 'localrecord/large'
  export const storage = largeStorage('grown')
  export const files = fileStore('grown')
  export const photos = new LocalRecord('photos', { storage })
  const sent = []
  export const backend = connectBackend([{ collection: photos, push: ({ record }) => void sent.push(record.file) }])
  export async function addAndSend() {
    await storage.open()
    photos.create({ file: await files.add(new File(['pixels'], 'a.jpg')) }).orThrow()
    await backend.sync()
    return (await files.get(sent[0])).text()
  }`

let tools: string
let browser: Browser

// One install, which each app finds in the folder above its own.
beforeAll(async () => {
  tools = project('tools')
  await run(tools, 'npm', 'install', ...inject('tarballs'), ...TOOLS)
  browser = await launch('chromium')
})
afterAll(() => browser?.close())

/** A visitor with an empty storage. `errors` gathers what any of their tabs throws or logs as an error. */
async function visit(url: string) {
  const context = await browser.createBrowserContext()
  onTestFinished(() => context.close())
  const errors: string[] = []
  async function openTab(path = '') {
    const tab = await context.newPage()
    tab.on('pageerror', (error) => errors.push(String(error)))
    tab.on('console', (message) => {
      if (message.type() === 'error' && !message.location().url?.endsWith('/favicon.ico')) errors.push(message.text())
    })
    await tab.goto(url + path)
    return tab
  }
  return { openTab, errors }
}

const textsOf = (tab: Page, selector: string) =>
  tab.$$eval(selector, (elements) => elements.map((element) => element.textContent))
const titlesIn = (tab: Page) => textsOf(tab, 'p button')

async function click(tab: Page, text: string) {
  await tab.bringToFront()
  await tab.locator(`::-p-text(${text})`).click()
}

/** What every example does. `ready` waits until a tab's buttons work. */
function testTheList(site: () => Site, ready: (tab: Page) => Promise<unknown> = async () => {}) {
  test('follows writes from this tab and another, and keeps them across a reload', async () => {
    const { openTab, errors } = await visit(site().url)
    const first = await openTab()
    await ready(first)
    await click(first, 'Add')
    await click(first, 'Add')
    await expect.poll(() => titlesIn(first)).toEqual(['Task 1', 'Task 2'])

    const second = await openTab()
    await click(second, 'Task 1')
    await expect.poll(() => titlesIn(first)).toEqual(['Task 2'])

    await second.reload()
    await expect.poll(() => titlesIn(second)).toEqual(['Task 2'])
    expect(errors).toEqual([])
  })
}

describe('Next.js', () => {
  const LAYOUT = 'export default ({ children }) => <html lang="en"><body>{children}</body></html>'
  const WITHOUT_HOOKS = `'use client'
    import { tasks } from '../tasks.js'
    export default () => <h1>{tasks.count()}</h1>`
  const ON_THE_SERVER = `
    import { addTask, tasks } from '../tasks.js'
    export default function Page() {
      try {
        addTask()
      } catch (error) {
        return <h1>{tasks.count() + ' ' + error.name}</h1>
      }
    }`
  const GROWN_PAGE = `'use client'
    import { useBackend, useStorageState } from 'localrecord-react'
    import { useEffect, useState } from 'react'
    import { addAndSend, backend, storage } from './grown.js'
    backend.start()
    export default function Page() {
      const [text, setText] = useState('')
      useEffect(() => void addAndSend().then(setText), [])
      return <h1>{[useStorageState(storage).status, useBackend(backend).pending.length, text].join()}</h1>
    }`
  const hydrated = (tab: Page) => tab.waitForSelector('::-p-text(to do)')
  let site: Site

  beforeAll(async () => {
    const app = project('tools/next', {
      ...blocks('app/page.jsx'),
      'app/tasks.js': block('tasks.js'),
      'app/layout.jsx': LAYOUT,
      // Or the build may look up advisories online, and stop to recommend an upgrade.
      'next.config.js': 'export default { experimental: { agentUpgrade: false } }',
      'app/without-hooks/page.jsx': WITHOUT_HOOKS,
      'app/on-the-server/page.jsx': ON_THE_SERVER,
      'app/grown/page.jsx': GROWN_PAGE,
      'app/grown/grown.js': GROWN,
    })
    await run(app, 'npx', 'next', 'build')
    site = await serveNext(app)
    return site.close
  })

  testTheList(() => site, hydrated)

  test('renders the page on the server', async () => {
    expect(await (await fetch(site.url)).text()).toContain('<h1>Loading</h1>')
  })

  test('gives a Server Component no records, and refuses its write', async () => {
    expect(await (await fetch(`${site.url}on-the-server`)).text()).toContain('<h1>0 StorageUnavailableError</h1>')
  })

  test('renders and hydrates a page with a largeStorage, files and a backend', async () => {
    expect(await (await fetch(`${site.url}grown`)).text()).toContain('<h1>opening,0,</h1>')
    const { openTab, errors } = await visit(site.url)
    const tab = await openTab('grown')
    await expect.poll(() => textsOf(tab, 'h1')).toEqual(['open,0,pixels'])
    expect(errors).toEqual([])
  })

  // This also shows that the tests would see a hydration error.
  test('reports a hydration error only for a page that reads without the hooks', async () => {
    const { openTab, errors } = await visit(site.url)
    const tab = await openTab()
    await hydrated(tab)
    await click(tab, 'Add')
    await tab.reload()
    await expect.poll(() => textsOf(tab, 'h1')).toEqual(['1 to do'])
    expect(errors).toEqual([])

    await openTab('without-hooks')
    await expect.poll(() => errors).toEqual([expect.stringContaining('React error #418')])
  })
})

describe.each([
  {
    name: 'Vue',
    titles: ['use-records.js', 'App.vue'],
    plugin: "import plugin from '@vitejs/plugin-vue'",
    main: "import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount('main')",
  },
  {
    name: 'Svelte',
    titles: ['follow.js', 'App.svelte'],
    plugin: "import { svelte as plugin } from '@sveltejs/vite-plugin-svelte'",
    main: "import { mount } from 'svelte'; import App from './App.svelte'; mount(App, { target: document.body })",
  },
])('$name', ({ name, titles, plugin, main }) => {
  let site: Site

  beforeAll(async () => {
    const app = project(`tools/${name}`, {
      ...blocks('tasks.js', ...titles),
      'main.js': main,
      'index.html': '<!doctype html><main></main><script type="module" src="/main.js"></script>',
      'vite.config.js': `${plugin}\nexport default { plugins: [plugin()] }`,
    })
    await run(app, 'npx', 'vite', 'build')
    site = await serveFolder(join(app, 'dist'))
    return site.close
  })

  testTheList(() => site)

  test('follows the new query when its condition changes, and no longer the old one', async () => {
    const { openTab, errors } = await visit(site.url)
    const tab = await openTab()
    for (const text of ['Add', 'Add', 'Task 1', 'Show done']) await click(tab, text)
    await expect.poll(() => titlesIn(tab)).toEqual(['Task 1'])
    await click(tab, 'Add')
    expect(await titlesIn(tab)).toEqual(['Task 1'])
    await click(tab, 'Task 1')
    await expect.poll(() => titlesIn(tab)).toEqual([])
    expect(errors).toEqual([])
  })
})

describe('a page with no bundler', () => {
  let site: Site

  beforeAll(async () => {
    const app = project('no-bundler', { ...blocks('tasks.js', 'index.html'), 'grown.js': GROWN })
    // Only what the manual says to deploy.
    for (const folder of ['node_modules/localrecord/dist', 'node_modules/nanoid'])
      cpSync(join(tools, folder), join(app, folder), { recursive: true })
    site = await serveFolder(app)
    return site.close
  })

  testTheList(() => site)

  test('can use a largeStorage, files and a backend', async () => {
    const tab = await (await visit(site.url)).openTab()
    expect(await tab.evaluate("import('/grown.js').then(({ addAndSend }) => addAndSend())")).toBe('pixels')
  })

  test('can import localrecord/static', async () => {
    const tab = await (await visit(site.url)).openTab()
    const count = "import('localrecord/static').then(({ staticTable }) => staticTable('sizes', [{ id: 's' }]).count())"
    expect(await tab.evaluate(count)).toBe(1)
  })
})

describe('Jest', () => {
  const files = blocks('tasks.js', 'tasks.test.js')
  const commonJs = { ...files, ...blocks('babel.config.json'), 'package.json': '{ "private": true }' }
  // Jest reports on stderr.
  const shell = (app: string, command: string) => run(app, 'sh', '-c', `exec 2>&1\n${command}`)
  const PASSED = /2 passed, 2 total/

  test('runs ES modules with a flag and no configuration', async () => {
    expect(await shell(project('tools/jest-modules', files), block('test.sh'))).toMatch(PASSED)
  })

  test('runs CommonJS through Babel', async () => {
    const app = project('tools/jest-babel', { ...commonJs, ...blocks('jest.config.json') })
    expect(await shell(app, 'npx jest')).toMatch(PASSED)
  })

  test('loads the entries for a largeStorage, files and a backend through Babel', async () => {
    const app = project('tools/jest-entries', {
      ...blocks('babel.config.json', 'jest.config.json'),
      'package.json': commonJs['package.json'],
      'grown.js': GROWN,
      'grown.test.js': `
        import { backend, storage } from './grown.js'
        test('they load', () => expect([storage.status, backend.pending]).toEqual(['opening', []]))`,
    })
    expect(await shell(app, 'npx jest')).toMatch(/1 passed, 1 total/)
  })

  test('fails with the error that the manual names when it does not convert the library', async () => {
    await expect(shell(project('tools/jest-default', commonJs), 'npx jest')).rejects.toThrow(
      'Must use import to load ES Module',
    )
  })
})
