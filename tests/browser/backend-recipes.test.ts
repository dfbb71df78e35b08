// Runs the manual's recipes for a backend, as they stand there, against json-server.
import type { RequestListener } from 'node:http'
import { text } from 'node:stream/consumers'
import jsonServer from 'json-server'
import type { Browser, Page } from 'puppeteer-core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { writeRecipes } from '../harness/examples.js'
import { launch } from '../harness/launch.js'
import { Network } from '../harness/network.js'
import { bundle, serve } from '../harness/serve.js'
import { BROWSERS, run } from './tabs.js'

const recipes = writeRecipes('docs/backend.md')
const source = `
  ${recipes.map((path, i) => `import * as recipe${i} from ${JSON.stringify(path)}\nObject.assign(window, recipe${i})`).join('\n')}
  import { LocalRecord, undoHistory } from 'localrecord'
  import { connectBackend } from 'localrecord/backend'
  import { createElement, StrictMode } from 'react'
  import { createRoot } from 'react-dom/client'
  Object.assign(window, { LocalRecord, connectBackend, undoHistory })
  createRoot(document.body.appendChild(document.createElement('main'))).render(
    createElement(StrictMode, null, createElement(SyncStatus), createElement(App)),
  )`
const script = await bundle({ source, from: new URL('..', import.meta.url) }, { jsx: 'automatic' })

const REFUSAL = '<b>No</b> titles like that'

const answering =
  (status: number, body = '', headers = {}): RequestListener =>
  (_, response) =>
    void response.writeHead(status, headers).end(body)

const statusIn = (tab: Page) => run(tab, () => [...document.querySelectorAll('p')].map((p) => p.innerText))
const press = (tab: Page, label: string) =>
  run(tab, (_, label) => [...document.querySelectorAll('button')].find((b) => b.innerText === label)!.click(), label)

describe.each(BROWSERS)('%s', (name) => {
  let browser: Browser
  beforeAll(async () => void (browser = await launch(name)))
  afterAll(() => browser.close())

  async function openApp(otherApi?: RequestListener) {
    const router = jsonServer.router({ tasks: [{ id: 'old', title: 'Old', done: false }], photos: [], notes: [] })
    const app = jsonServer.create().use('/api', router)
    const server = {
      uploads: {} as Record<string, string>,
      rows: () => router.db.getState(),
      /** What takes the place of json-server for changes. */
      answer: undefined as RequestListener | undefined,
    }
    const api: RequestListener = (request, response) => {
      const fileId = request.url!.split('/api/files/')[1]
      if (server.answer && request.method !== 'GET') server.answer(request, response)
      else if (fileId && request.method === 'HEAD') response.writeHead(fileId in server.uploads ? 200 : 404).end()
      else if (fileId) void text(request).then((body) => ((server.uploads[fileId] = body), response.end()))
      else app(request, response)
    }
    const network = new Network(otherApi ?? api)
    const [site, tab] = [await serve(script, {}, network.listener), await browser.newPage()]
    onTestFinished(() => tab.close().then(site.close))
    await tab.goto(site.url)
    await expect.poll(() => run(tab, ({ tasks }) => tasks.count())).toBe(1)
    return { tab, server, network, url: site.url }
  }

  test('what is done offline is shown as pending, and then sent', async () => {
    const { tab, server, network } = await openApp()
    network.isDown = true
    await run(tab, ({ tasks }) => {
      tasks.create({ title: 'Odd id', done: false })('a/b ?é')
      tasks.destroy({ id: 'old' })
    })
    await expect.poll(() => statusIn(tab)).toEqual(['2 pending, and the last try failed'])

    network.isDown = false
    await expect.poll(() => statusIn(tab)).toEqual(['0 pending'])
    await run(tab, ({ tasks }) => void tasks.update({ id: 'a/b ?é' }, { done: true }))
    await expect.poll(() => server.rows().tasks).toEqual([{ id: 'a/b ?é', title: 'Odd id', done: true }])
  })

  test.each([
    ['Retry', 'New'],
    ['Discard', 'Old'],
  ])('a refusal is shown as text, and %s ends it', async (button, title) => {
    const { tab, server } = await openApp()
    server.answer = answering(422, REFUSAL)
    await run(tab, ({ tasks }) => void tasks.update({ id: 'old' }, { title: 'New' }))
    await expect.poll(() => statusIn(tab)).toEqual(['0 pending', `Not saved, New: ${REFUSAL}RetryDiscard`])

    server.answer = undefined
    await press(tab, button)
    await expect.poll(() => statusIn(tab)).toEqual(['0 pending'])
    expect(server.rows().tasks).toMatchObject([{ title }])
    expect(await run(tab, ({ tasks }) => tasks.all())).toMatchObject([{ title }])
  })

  test('Discard of a refused create removes the record', async () => {
    const { tab, server } = await openApp()
    server.answer = answering(422, 'No')
    await run(tab, ({ tasks }) => void tasks.create({ title: 'New', done: false })())
    await expect.poll(() => statusIn(tab)).toEqual(['0 pending', 'Not saved, New: NoRetryDiscard'])
    await press(tab, 'Discard')
    await expect.poll(() => statusIn(tab)).toEqual(['0 pending'])
    expect(await run(tab, ({ tasks }) => tasks.count())).toBe(1)
  })

  test.each([
    ['201 with no body', answering(201), 0],
    ['201 with a word of plain text', answering(201, 'Created', { 'content-type': 'text/plain; charset=utf-8' }), 0],
    ['200 with a page of HTML', answering(200, '<h1>Log in</h1>', { 'content-type': 'text/html' }), 1],
    ['a redirect to a login page', answering(303, '', { location: '/login' }), 2],
  ])('after %s, the right changes are pending', async (_, answer, count) => {
    const { tab, server } = await openApp()
    server.answer = answer
    const lists = await run(tab, async ({ tasks, backend }) => {
      tasks.destroy({ id: 'old' })
      tasks.create({ title: 'New', done: false })()
      await backend.sync().catch(() => {})
      return [backend.pending.length, backend.rejected]
    })
    expect(lists).toEqual([count, []])
  })

  test('a list that the browser may cache does not take back an edit', async () => {
    const row = { id: 'old', title: 'Old' }
    const { tab } = await openApp((request, response) => {
      if (request.method !== 'GET') row.title = 'New'
      const body = JSON.stringify(request.method === 'GET' ? [row] : row)
      response.writeHead(200, { 'last-modified': new Date(0).toUTCString() }).end(body)
    })
    const title = await run(tab, async ({ tasks, backend }) => {
      tasks.update({ id: 'old' }, { title: 'New' })
      await backend.sync()
      return tasks.get('old').title
    })
    expect(title).toBe('New')
  })

  test('sendOnce gets past a create whose answer was lost', async () => {
    const { tab, server, network } = await openApp()
    const held = network.holdNext('POST')
    // json-server prints the error that it answers with.
    onTestFinished(vi.spyOn(console, 'error').mockImplementation(() => {}).mockRestore)
    await run(tab, (page) => {
      const notes = new page.LocalRecord('notes')
      page.push = page.send
      page.noteBackend = page.connectBackend([
        { collection: notes, push: (...request: unknown[]) => page.push('/api/notes', ...request) },
      ])
      notes.create({ text: 'First' })('a')
      notes.create({ text: 'Second' })('b')
      page.noteBackend.sync().catch(() => {})
    })
    await held
    await run(tab, ({ noteBackend }) => noteBackend.stop())
    expect(await run(tab, ({ noteBackend }) => noteBackend.sync().catch(String))).toMatch('500')

    await run(tab, (page) => ((page.push = page.sendOnce), page.noteBackend.sync()))
    expect(server.rows().notes).toEqual([
      { id: 'a', text: 'First' },
      { id: 'b', text: 'Second' },
    ])
  })

  test.each([
    ['never arrived', false, ['old', 'theirs']],
    ['arrived', true, ['old']],
  ])('sendUnlessUndone takes back a destroy that %s', async (_, hasArrived, noteIds) => {
    const { tab, server } = await openApp()
    server.rows().notes.push({ id: 'old', taskId: 'old' })
    await run(tab, async (page) => {
      const { tasks, LocalRecord, connectBackend, sendUnlessUndone, fetchAll } = page
      const notes = new LocalRecord('notes', { references: { taskId: { to: tasks, onDestroy: 'cascade' } } })
      page.both = connectBackend(
        [tasks, notes].map((collection) => ({
          collection,
          push: (...request: unknown[]) => sendUnlessUndone(collection)(`/api/${collection.name}`, ...request),
          pull: (_cursor: unknown, signal: AbortSignal) => fetchAll(`/api/${collection.name}`, signal),
        })),
      )
      await page.both.sync()
      page.steps = page.undoHistory([tasks, notes])
    })
    server.answer = answering(503)
    await run(tab, async ({ tasks, both, steps }) => {
      tasks.destroy({ id: 'old' })
      await both.sync().catch(() => {})
      steps.undo()
    })
    // json-server cascades by the field's name.
    if (hasArrived) Object.assign(server.rows(), { tasks: [], notes: [] })
    else server.rows().notes.push({ id: 'theirs', taskId: 'old' })
    server.answer = undefined
    const listed = await run(tab, async ({ both }) => (await both.sync(), [...both.pending, ...both.rejected]))
    expect([listed, server.rows()]).toMatchObject([
      [],
      { tasks: [{ id: 'old' }], notes: noteIds.map((id) => ({ id })) },
    ])
  })

  test('a photo goes up before its record, once', async () => {
    const { tab, server, network } = await openApp()
    const file = await run(tab, async ({ files, photos, photoBackend }) => {
      const file = await files.add(new File(['pixels'], 'a.jpg', { type: 'image/jpeg' }))
      photos.create({ file })('a')
      await photoBackend.sync()
      return file
    })
    expect(server.uploads).toEqual({ [file.id]: 'pixels' })
    expect(server.rows().photos).toEqual([{ id: 'a', file }])

    await run(tab, ({ photos, photoBackend }) => (photos.destroy({ id: 'a' }), photoBackend.sync()))
    expect(network.changes.map(({ method }) => method)).toEqual(['PUT', 'POST', 'DELETE'])
  })

  test('a photo with no bytes here is sent only if the server has them', async () => {
    const { tab, server } = await openApp()
    const [there, nowhere] = ['a', 'b'].map((name) => ({ id: `lrf_${name.repeat(21)}`, name, type: '', size: 6 }))
    server.uploads[there!.id] = 'pixels'
    const rejected = await run(
      tab,
      async ({ photos, photoBackend }, rows) => (
        photos.createMany(rows),
        await photoBackend.sync(),
        photoBackend.rejected
      ),
      [
        { id: 'a', file: there },
        { id: 'b', file: nowhere },
      ],
    )
    expect([server.rows().photos, rejected]).toMatchObject([
      [{ id: 'a' }],
      [{ id: 'b', reason: 'The file is missing.' }],
    ])
  })

  describe('the session', () => {
    /** A server that gives each user one note, and takes no change. */
    const api: RequestListener = (request, response) => {
      const id = request.url!.split('/')[3] ?? 'old'
      response.writeHead(request.method === 'GET' ? 200 : 503).end(JSON.stringify([{ id, text: id }]))
    }
    const notesIn = (tab: Page) => run(tab, (page) => page.currentSession()?.notes.query().pluck('text') ?? null)
    const headingIn = (tab: Page) => run(tab, () => document.querySelector('h1')!.innerText)
    const databasesIn = (tab: Page) =>
      run(tab, async () => (await indexedDB.databases()).map(({ name }) => name).join())

    async function twoTabsOfAda() {
      const { tab, network, url } = await openApp(api)
      const other = await browser.newPage()
      onTestFinished(() => other.close())
      await other.goto(url)
      await run(tab, ({ logIn }) => void logIn('ada'))
      for (const each of [tab, other]) await expect.poll(() => headingIn(each)).toBe('Notes: 1')
      return { tab, other, network }
    }

    test('leaves nothing of a user after a logout, in any tab, and sends nothing of theirs', async () => {
      const { tab, other, network } = await twoTabsOfAda()
      await run(other, async ({ currentSession }) => {
        await currentSession().files.add(new Blob(['pixels']))
        currentSession().notes.create({ text: 'Unsent' })()
      })
      await expect.poll(() => notesIn(tab)).toEqual(['ada', 'Unsent'])
      await run(tab, ({ logOut }) => logOut())
      await expect.poll(() => headingIn(other)).toBe('Please log in')

      await run(other, ({ logIn }) => void logIn('bo'))
      await expect.poll(() => notesIn(tab)).toEqual(['bo'])
      network.changes.length = 0
      await run(tab, ({ currentSession }) => currentSession().backend.sync())
      expect(network.changes).toEqual([])
      expect((await databasesIn(tab)) + (await run(tab, () => JSON.stringify(localStorage)))).not.toMatch(
        /app-ada|Unsent/,
      )
    })

    test('stores no file that another tab adds after the logout', async () => {
      const { tab, other } = await twoTabsOfAda()
      await run(other, (page) => void (page.files = page.currentSession().files))
      await run(tab, ({ logOut }) => logOut())
      expect(await run(other, ({ files }) => files.add(new Blob(['late'])).catch(String))).toMatch('erased')
      expect(await databasesIn(tab)).not.toMatch('app-ada')
    })

    test.each(['start', 'login'])('finishes at the next %s an erasure that was cut short', async (when) => {
      const { tab, other } = await twoTabsOfAda()
      await run(tab, async ({ currentSession }) => {
        currentSession().notes.create({ text: 'Unsent' })()
        await currentSession().storage.flush()
      })
      // What is left when the browser quits before it has deleted anything.
      await run(other, ({ logOut }) => {
        indexedDB.deleteDatabase = () => new EventTarget() as IDBOpenDBRequest
        void logOut()
      })
      await expect.poll(() => headingIn(tab)).toBe('Please log in')
      expect(await databasesIn(tab)).toMatch('app-ada')
      if (when === 'start') await tab.reload()
      else await run(tab, ({ logIn }) => void logIn('ada'))
      const shown = () => (when === 'start' ? databasesIn(tab).then((names) => names.match('app-ada')) : notesIn(tab))
      await expect.poll(shown).toEqual(when === 'start' ? null : ['ada'])
    })

    test('finishes an erasure that was cut short after the same user had logged in again', async () => {
      const { tab, other } = await twoTabsOfAda()
      await other.goto('about:blank')
      await run(tab, async ({ currentSession, logIn, logOut }) => {
        currentSession().notes.create({ text: 'Unsent' })()
        await currentSession().storage.flush()
        indexedDB.deleteDatabase = indexedDB.open = () => new EventTarget() as IDBOpenDBRequest
        void logOut()
        void logIn('ada')
      })
      await tab.reload()
      await expect.poll(() => notesIn(tab)).toEqual(['ada'])
    })

    test('tells a login that the erasure before it has failed', async () => {
      const { tab } = await twoTabsOfAda()
      const outcome = await run(tab, async ({ logIn, logOut }) => {
        indexedDB.deleteDatabase = () => {
          throw new Error('No disk')
        }
        await logOut().catch(() => {})
        return logIn('ada').catch(String)
      })
      expect(outcome).toMatch('No disk')
    })

    test('lets the last login count while an erasure waits', async () => {
      const { tab, other } = await twoTabsOfAda()
      // As a frozen tab has it: a connection that does not give way.
      await run(
        other,
        (page) =>
          new Promise((resolve) => {
            page.held = indexedDB.open('localrecord%large-app-ada')
            page.held.addEventListener('success', () => resolve(null))
          }),
      )
      await run(tab, (page) => void (page.calls = [page.logOut(), page.logIn('ada'), page.logIn('bo')]))
      await run(other, ({ held }) => held.result.close())
      await run(tab, async ({ calls }) => void (await Promise.all(calls)))
      await expect.poll(() => notesIn(tab)).toEqual(['bo'])
    })

    test('opens again at a login after the browser has removed its data', async () => {
      const { tab, other } = await twoTabsOfAda()
      await run(tab, () => void indexedDB.deleteDatabase('localrecord%large-app-ada'))
      await expect.poll(() => headingIn(other)).toBe('Please log in again')
      await run(tab, ({ logIn }) => void logIn('ada'))
      await expect.poll(() => notesIn(other)).toEqual(['ada'])
    })
  })

  test('a photo that the server refuses is rejected, and keeps its file', async () => {
    const { tab, server } = await openApp()
    server.answer = answering(415, 'Not a photo')
    const outcome = await run(tab, async ({ files, photos, photoBackend }) => {
      photos.create({ file: await files.add(new File(['pixels'], 'a.jpg')) })('a')
      await photoBackend.sync()
      return [photoBackend.rejected, await files.sweep([photos], { keepFor: 0 })]
    })
    expect(outcome).toMatchObject([[{ id: 'a', reason: 'Not a photo' }], []])
  })
})
