// Runs the manual's recipe for splitting a collection, as it stands there, beside a tab of the release before it.
import { pathToFileURL } from 'node:url'
import type { Browser, Page } from 'puppeteer-core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { blocksOf, writeExample } from '../harness/examples.js'
import { launch } from '../harness/launch.js'
import { bundle, listen } from '../harness/serve.js'
import { BROWSERS, run } from './tabs.js'

const { code } = blocksOf('docs/recipes.md').find(({ title }) => title === 'split-contacts.ts')!
const EXPOSE = 'Object.assign(window, { people, addresses, splitContacts })'
const RELEASES = {
  '/old': `import * as lr from 'localrecord'
    Object.assign(window, { lr, contacts: new lr.LocalRecord('contacts') })`,
  '/new': `${code}\n${EXPOSE}`,
  '/tidying': `${code.replace('gone.destroyAll()', '$&; contacts.destroyAll(); copied.destroyAll()')}\n${EXPOSE}`,
}
const scripts = new Map<string | undefined, string>()
for (const [path, source] of Object.entries(RELEASES))
  scripts.set(`${path}.js`, await bundle(pathToFileURL(writeExample(`split-${path.slice(1)}.ts`, source))))

const split = (tab: Page) => run(tab, ({ splitContacts }) => splitContacts())
const shownIn = (tab: Page) =>
  run(tab, ({ people, addresses }) => [people.query().pluck('name'), addresses.query().pluck('city')])

describe.each(BROWSERS)('%s', (name) => {
  let browser: Browser
  beforeAll(async () => void (browser = await launch(name)))
  afterAll(() => browser.close())

  async function withOldTab() {
    const site = await listen(({ url }, response) => {
      response.writeHead(200, { 'content-type': scripts.has(url) ? 'text/javascript' : 'text/html' })
      response.end(scripts.get(url) ?? `<!doctype html><script type="module" src="${url}.js"></script>`)
    })
    onTestFinished(site.close)
    async function open(release: keyof typeof RELEASES) {
      const tab = await browser.newPage()
      onTestFinished(() => (tab.isClosed() ? undefined : tab.close()))
      await tab.goto(new URL(release, site.url).href)
      return tab
    }
    const old = await open('/old')
    await run(old, ({ contacts }) =>
      contacts.createMany([
        { id: 'a', name: 'Ann', city: 'Ayr' },
        { id: 'b', name: 'Bo', city: 'Bath' },
        { id: 'c', name: 'Cy', city: 'Cork' },
      ]),
    )
    return { old, open }
  }

  test('two new tabs start at once, and follow the old tab’s create, edit and destroy', async () => {
    const { old, open } = await withOldTab()
    const tabs = [await open('/new'), await open('/new')]
    await Promise.all(tabs.map(split))
    for (const tab of tabs)
      expect(await shownIn(tab)).toEqual([
        ['Ann', 'Bo', 'Cy'],
        ['Ayr', 'Bath', 'Cork'],
      ])
    await run(old, ({ contacts }) => {
      contacts.create({ name: 'Di', city: 'Derby' }).orThrow()
      contacts.update({ id: 'a' }, { city: 'Acle' })
      contacts.destroy({ id: 'b' })
    })
    for (const tab of tabs)
      await expect
        .poll(() => shownIn(tab))
        .toEqual([
          ['Ann', 'Cy', 'Di'],
          ['Acle', 'Cork', 'Derby'],
        ])
  })

  test.each(['open', 'closed'])(
    'the new release’s writes outlast the old tab’s, made while it is %s',
    async (state) => {
      const { old, open } = await withOldTab()
      const tab = await open('/new')
      await split(tab)
      await run(tab, ({ people, addresses }) => {
        people.update({ id: 'a' }, { name: 'Anna' })
        people.destroy({ id: 'b' })
        addresses.destroy({ id: 'c' })
        people.create({ name: 'Eve' }).orThrow()
      })
      if (state === 'closed') await tab.reload()
      await run(old, ({ contacts }) => {
        contacts.update({ id: 'b' }, { name: 'Bob', city: 'Bury' })
        contacts.update({ id: 'c' }, { name: 'Cyd', city: 'Crewe' })
        contacts.update({ id: 'a' }, { city: 'Acle' })
      })
      if (state === 'closed') await split(tab)
      await expect.poll(() => shownIn(tab)).toEqual([['Anna', 'Cyd', 'Eve'], ['Acle']])
      await tab.reload()
      await split(tab)
      expect(await shownIn(tab)).toEqual([['Anna', 'Cyd', 'Eve'], ['Acle']])
    },
  )

  test('no edit is lost that the old tab makes while two new tabs copy', async () => {
    const { old, open } = await withOldTab()
    const tabs = [await open('/new'), await open('/new')]
    const writing = run(old, async ({ contacts }) => {
      for (let i = 0; i < 30; i++) {
        contacts.create({ name: `Guest ${i}`, city: 'Nowhere' }).orThrow(i)
        contacts.update({ id: i }, { city: `Town ${i}` })
        if (i % 2) contacts.destroy({ id: i - 1 })
        // A pause that, unlike a timer, is not slowed in a hidden tab.
        await fetch('/')
      }
    })
    await Promise.all([writing, ...tabs.map(split)])
    const odd = Array.from({ length: 15 }, (_, i) => 2 * i + 1)
    for (const tab of tabs)
      await expect
        .poll(() => shownIn(tab))
        .toEqual([
          ['Ann', 'Bo', 'Cy', ...odd.map((i) => `Guest ${i}`)],
          ['Ayr', 'Bath', 'Cork', ...odd.map((i) => `Town ${i}`)],
        ])
  })

  test('a page that dies halfway leaves no half, and the next start does it all', async () => {
    const { old, open } = await withOldTab()
    const dying = await open('/new')
    await run(dying, async ({ splitContacts }) => {
      // From this key on, nothing reaches the storage: not even a rollback.
      const setItem = localStorage.setItem.bind(localStorage)
      Storage.prototype.setItem = (key, text) => {
        if (key !== 'lr:copied contacts:b') return setItem(key, text)
        Storage.prototype.setItem = Storage.prototype.removeItem = () => {}
      }
      await splitContacts()
    })
    await dying.close()
    const tab = await open('/new')
    expect(
      await run(tab, () => ['lr:copied contacts:a' in localStorage, 'lr:copied contacts:b' in localStorage]),
    ).toEqual([true, false])
    expect(await shownIn(tab)).toEqual([[], []])
    await run(old, ({ contacts }) => contacts.destroy({ id: 'a' }))
    await split(tab)
    await expect
      .poll(() => shownIn(tab))
      .toEqual([
        ['Bo', 'Cy'],
        ['Bath', 'Cork'],
      ])
  })

  test('a field that holds an object, an array or a Date keeps the new release’s edit', async () => {
    const { old, open } = await withOldTab()
    await run(old, ({ contacts }) => {
      contacts.update({ id: 'a' }, { city: { town: 'Ayr' } })
      contacts.update({ id: 'b' }, { city: ['Bath'] })
      contacts.update({ id: 'c' }, { city: new Date(0) })
    })
    const tab = await open('/new')
    await split(tab)
    await run(tab, ({ addresses }) => void addresses.query().updateAll({ city: 'Moved' }))
    await tab.reload()
    await split(tab)
    expect((await shownIn(tab))[1]).toEqual(['Moved', 'Moved', 'Moved'])
    await run(old, ({ contacts }) => void contacts.update({ id: 'b' }, { city: ['Bath', 'Bury'] }))
    await expect.poll(async () => (await shownIn(tab))[1]).toEqual(['Moved', ['Bath', 'Bury'], 'Moved'])
  })

  test('a contact with the id of a new person becomes another, and takes only that one along', async () => {
    const { old, open } = await withOldTab()
    const tab = await open('/new')
    await split(tab)
    const newest = async () => (await shownIn(tab))[0]!.slice(3)
    await run(tab, ({ people }) => void people.create({ name: 'Eve' }).orThrow(4))
    await run(old, ({ contacts }) => void contacts.create({ name: 'Di', city: 'Derby' }).orThrow(4))
    await expect.poll(newest).toEqual(['Eve', 'Di'])
    await run(old, ({ contacts }) => void contacts.update({ id: 4 }, { name: 'Diana' }))
    await expect.poll(newest).toEqual(['Eve', 'Diana'])
    await run(old, ({ contacts }) => void contacts.destroy({ id: 4 }))
    await expect.poll(newest).toEqual(['Eve'])
  })

  test('a contact that becomes damaged is not taken for destroyed', async () => {
    const { old, open } = await withOldTab()
    const tab = await open('/new')
    await split(tab)
    await run(old, ({ contacts }) => {
      localStorage.setItem('lr:contacts:a', '[1,0,')
      contacts.update({ id: 'b' }, { name: 'Bob' })
    })
    await expect
      .poll(() => shownIn(tab))
      .toEqual([
        ['Ann', 'Bob', 'Cy'],
        ['Ayr', 'Bath', 'Cork'],
      ])
  })

  test('a later release frees the old copies, and keeps the people', async () => {
    const { old, open } = await withOldTab()
    const tab = await open('/new')
    await split(tab)
    await split(await open('/tidying'))
    await expect
      .poll(() =>
        run(old, ({ lr }) =>
          lr
            .storageUsage()
            .collections.map(({ name }) => name)
            .sort(),
        ),
      )
      .toEqual(['addresses', 'people'])
    await run(old, ({ contacts }) => contacts.create({ name: 'Di', city: 'Derby' }).orThrow())
    await expect
      .poll(() => shownIn(tab))
      .toEqual([
        ['Ann', 'Bo', 'Cy', 'Di'],
        ['Ayr', 'Bath', 'Cork', 'Derby'],
      ])
  })
})
