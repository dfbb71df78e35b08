import type { RequestListener } from 'node:http'
import jsonServer from 'json-server'
import type { Browser, Page } from 'puppeteer-core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { createApi } from '../../demo/backend/api.js'
import { TaskTable } from '../../demo/backend/task-table.js'
import { launch } from '../harness/launch.js'
import { Network } from '../harness/network.js'
import { bundle, serve } from '../harness/serve.js'
import type { Connection } from './backend-page.js'
import { controlsOf } from './indexeddb-tabs.js'
import { BROWSERS, run } from './tabs.js'

const KINDS = ['localStorage', 'largeStorage'] as const
const NOTHING_LISTED = { pending: [], rejected: [] }

const range = (length: number) => Array.from({ length }, (_, i) => i)
const byId = (rows: readonly any[]) => Object.fromEntries(rows.map((row) => [row.id, row]))
const rowOf = (id: string, title = id) => ({ id, title, done: false, createdAt: '2024-05-01T12:00:00.000Z' })

const tasksIn = async (tab: Page) => byId(await run(tab, ({ tasks }) => tasks.all()))
const listsIn = (tab: Page) => run(tab, ({ backend: { pending, rejected } }) => ({ pending, rejected }))
const sync = (tab: Page) => run(tab, ({ backend }) => backend.sync())
const start = (tab: Page) => run(tab, ({ backend }) => backend.start())
const create = (tab: Page, id: string, title = id) =>
  run(tab, ({ tasks }, id, title) => void tasks.create({ title, done: false }).orThrow(id), id, title)
const update = (tab: Page, id: string, changes: object) =>
  run(tab, ({ tasks }, id, changes) => void tasks.update({ id }, changes), id, changes)

/** Starts a round, whose end `page.round` gives. */
const beginRound = (tab: Page) => run(tab, (page) => void (page.round = page.trySync()))
const roundIn = (tab: Page) => run(tab, ({ round }) => round)

async function leave(tab: Page) {
  await run(tab, ({ backend, storage }) => (backend.stop(), storage?.close()))
  return tab
}

/** Waits until each tab shows the server's rows, with nothing left to send, and has reported nothing. */
async function expectRows(tabs: Page[], rows: () => readonly object[]) {
  for (const tab of tabs) {
    await expect.poll(() => listsIn(tab)).toEqual(NOTHING_LISTED)
    await expect.poll(() => tasksIn(tab)).toEqual(byId(rows()))
    expect(await run(tab, ({ errors }) => errors)).toEqual([])
  }
}

describe.each(BROWSERS)('a backend in %s', (name) => {
  let browser: Browser
  let script: string
  /** Kept from test to test, as opening a tab takes longer than most of them. */
  const spare: Page[] = []
  beforeAll(async () => {
    ;[browser, script] = await Promise.all([launch(name), bundle(new URL('backend-page.ts', import.meta.url))])
  })
  afterAll(() => browser.close())

  describe.each(KINDS)('on %s', (kind) => {
    /** An origin of its own for one test, so that it starts with nothing stored. */
    async function siteWith(listener: RequestListener, api: Connection['api']) {
      const network = new Network(listener)
      const site = await serve(script, {}, network.listener)
      const tabs: Page[] = []
      onTestFinished(async ({ task }) => {
        const left = tabs.filter((tab) => !tab.isClosed())
        // After a failure one may be frozen or offline.
        if (task.result?.state === 'fail') await Promise.all(left.map((tab) => tab.close()))
        else spare.push(...(await Promise.all(left.map(leave))))
        site.close()
      })
      async function load(tab: Page, options: Partial<Connection> = {}) {
        await tab.goto(site.url)
        await run(tab, (page, connection) => page.connect(connection), { kind, api, ...options })
        return tab
      }
      async function open(options?: Partial<Connection>) {
        tabs.push(spare.pop() ?? (await browser.newPage()))
        return load(tabs.at(-1)!, options)
      }
      return { network, open, load }
    }

    async function withDemoServer(rows: ReturnType<typeof rowOf>[] = [], pageSize?: number) {
      const table = new TaskTable(pageSize)
      for (const row of rows) table.write(row.id, row)
      return { table, all: () => table.all(), ...(await siteWith(createApi(table), 'demo')) }
    }

    async function withJsonServer(rows: object[]) {
      const router = jsonServer.router({ tasks: rows })
      const all = (): any[] => router.db.getState().tasks
      return { all, ...(await siteWith(jsonServer.create().use('/api', router), 'json-server')) }
    }

    test.each([
      ['json-server', withJsonServer],
      ['the demo’s server', withDemoServer],
    ])('changes made offline outlast a reload, and reach %s in order', async (_, withServer) => {
      const { all, network, open, load } = await withServer([rowOf('edited'), rowOf('destroyed')])
      const tab = await open()
      await sync(tab)

      network.isDown = true
      await create(tab, 'new')
      await update(tab, 'edited', { title: 'Edited once' })
      await update(tab, 'edited', { done: true })
      await run(tab, ({ tasks }) => void tasks.destroy({ id: 'destroyed' }))
      expect(await run(tab, ({ trySync }) => trySync())).toBe('TypeError')
      expect(await run(tab, ({ backend }) => backend.status)).toBe('failing')
      await load(tab)
      expect((await listsIn(tab)).pending).toEqual([
        { type: 'create', collection: 'tasks', id: 'new' },
        { type: 'update', collection: 'tasks', id: 'edited' },
        { type: 'destroy', collection: 'tasks', id: 'destroyed' },
      ])

      network.isDown = false
      await sync(tab)
      expect(network.changes.map(({ method }) => method)).toEqual(['POST', 'PATCH', 'DELETE'])
      expect(all()).toHaveLength(2)
      expect(byId(all())).toMatchObject({ new: { title: 'new' }, edited: { title: 'Edited once', done: true } })
      await expectRows([await load(tab)], all)
    })

    test('a whole list from json-server removes what it lacks, but for a record with changes', async () => {
      const { all, open } = await withJsonServer(['kept', 'dropped', 'edited'].map((id) => rowOf(id)))
      const tab = await open()
      await sync(tab)
      all().splice(1)
      await update(tab, 'edited', { done: true })
      await sync(tab)
      expect(Object.keys(await tasksIn(tab))).toEqual(['kept', 'edited'])
      expect((await listsIn(tab)).rejected).toMatchObject([{ id: 'edited', reason: 'gone' }])
      await run(tab, ({ backend }) => backend.discard('tasks', 'edited'))
      await expectRows([tab], all)
    })

    test('three started tabs send each change once, one request at a time', async () => {
      const { all, network, open } = await withDemoServer()
      const tabs = [await open(), await open(), await open()]
      network.latency = 5
      await Promise.all(tabs.map(start))
      await Promise.all(tabs.flatMap((tab, who) => range(6).map((i) => create(tab, `${who}-${i}`))))
      await expect.poll(() => all().length).toBe(18)
      await expectRows(tabs, all)
      await Promise.all(tabs.map(sync))
      expect(network.changes).toHaveLength(18)
      expect(network.mostAtOnce).toBe(1)
    })

    test('no edit is lost that another tab makes at the moment of a pull', async () => {
      const ids = range(32).map((i) => `task-${i}`)
      const { table, all, open } = await withDemoServer(ids.map((id) => rowOf(id)))
      // Nothing is sent until the end, as the server's answer would mend a record whose edit was hidden.
      const [puller, editor] = [await open({ onlyPulls: true }), await open()]
      await sync(puller)
      await expectRows([editor], all)
      await run(editor, (page) => {
        page.channel = new BroadcastChannel('aim')
        page.channel.onmessage = async ({ data: { id, at } }: MessageEvent) => {
          await page.until(at)
          page.tasks.update({ id }, { title: `Edited ${id}` })
          page.channel.postMessage('edited')
        }
      })

      for (const [i, id] of ids.entries()) {
        table.write(id, { ...rowOf(id), done: true })
        await run(
          puller,
          async (page, id, offset) => {
            const channel = new BroadcastChannel('aim')
            const edited = new Promise((resolve) => (channel.onmessage = resolve))
            page.onPulled = () => {
              const at = Date.now() + 10
              page.onPulled = undefined
              channel.postMessage({ id, at: at + offset })
              return page.until(at)
            }
            await Promise.all([page.backend.sync(), edited])
            channel.close()
          },
          id,
          // The page is stored a little after `pull` has given it.
          (i % 8) - 1,
        )
      }

      const expected = ids.map((id) => ({ ...rowOf(id, `Edited ${id}`), done: true }))
      // A row that an edit has hidden comes again with a later pull.
      await expect.poll(() => sync(puller).then(() => tasksIn(puller))).toEqual(byId(expected))
      await expect.poll(() => tasksIn(editor)).toEqual(byId(expected))
      await sync(editor)
      expect(byId(all())).toEqual(byId(expected))
      await expectRows([puller, editor], all)
    })

    test('the request of a tab that is closed goes again under its key, and is applied once', async () => {
      const { all, network, open } = await withDemoServer()
      const [other, closing] = [await open(), await open()]
      const held = network.holdNext('POST')
      await create(closing, 'a')
      await beginRound(closing)
      await held
      await closing.close()

      await start(other)
      await expect.poll(() => network.changes.length).toBe(2)
      await expectRows([other], all)
      expect(network.changes).toEqual([network.changes[0], network.changes[0]])
      expect(all()).toMatchObject([{ id: 'a' }])
    })

    test('no tab sends a record’s next request between a repeated answer and the pull that settles its row', async () => {
      const { table, network, open } = await withDemoServer([rowOf('a')])
      const [first, second, puller] = [await open(), await open(), await open({ onlyPulls: true })]
      await sync(first)
      await update(first, 'a', { title: 'Ours' })
      const lost = network.holdNext('PATCH')
      await beginRound(first)
      await lost
      await run(first, ({ backend }) => backend.stop())
      table.write('a', rowOf('a', 'Theirs'))
      await sync(puller)
      await update(puller, 'a', { done: true })

      network.requests.length = 0
      const repeated = network.holdNext('PATCH')
      await beginRound(first)
      const release = await repeated
      await beginRound(second)
      const waiting = () => run(first, async () => (await navigator.locks.query()).pending!.map(({ name }) => name))
      await expect.poll(waiting).toContainEqual(expect.stringContaining('backend'))
      release()
      await Promise.all([first, second].map(roundIn))
      expect(network.requests.slice(0, 2).map(({ method }) => method)).toEqual(['PATCH', 'GET'])
      await expectRows([first, second], () => [{ ...rowOf('a', 'Theirs'), done: true }])
    })

    test('a tab that hangs in a request loses its turn, and drops the answer when it wakes', async () => {
      const { all, network, open } = await withDemoServer()
      // The sleeper never gives up by itself, so only the other's timeout can end the wait.
      const [other, sleeper] = [await open({ timeout: 500 }), await open({ timeout: 1e9 })]
      const held = network.holdNext('POST')
      await create(sleeper, 'a', 'First')
      await beginRound(sleeper)
      const release = await held
      // Firefox cannot be told to freeze a tab. There it only keeps the lock.
      const controls = name === 'chromium' ? await controlsOf(sleeper) : undefined
      await controls?.freeze()

      // On a busy machine a request may itself run out of time.
      const syncOther = () => expect.poll(() => run(other, ({ trySync }) => trySync())).toBe('none')
      await expect.poll(() => tasksIn(other)).toHaveProperty('a')
      await syncOther()
      expect(network.changes.length).toBeGreaterThan(1)
      expect(new Set(network.changes.map(({ key }) => key)).size).toBe(1)
      await update(other, 'a', { title: 'Second' })
      await syncOther()

      release()
      await controls?.thaw()
      await roundIn(sleeper)
      expect(all()).toMatchObject([{ id: 'a', title: 'Second' }])
      await expectRows([sleeper, other], all)
    })

    test.runIf(name === 'chromium')('a tab that is frozen as it waits for its turn holds up nobody', async () => {
      const { all, open } = await withDemoServer()
      const [other, sleeper] = [await open(), await open()]
      const waiting = () => run(other, async () => (await navigator.locks.query()).pending!.length)
      await run(other, (page) => {
        void navigator.locks.request('localrecord%turn', () => new Promise((resolve) => (page.endTurn = resolve)))
      })
      await create(sleeper, 'a')
      await beginRound(sleeper)
      await expect.poll(waiting).toBeGreaterThan(0)
      const controls = await controlsOf(sleeper)
      await run(sleeper, () => document.addEventListener('freeze', () => localStorage.setItem('frozen', 'yes')))
      await controls.freeze()
      await expect.poll(() => run(other, () => localStorage.getItem('frozen'))).toBe('yes')
      await run(other, ({ endTurn }) => endTurn())

      await start(other)
      await expect.poll(all).toMatchObject([{ id: 'a' }])
      await controls.thaw()
      expect(await roundIn(sleeper)).toBe('none')
      await expectRows([sleeper, other], all)
    })

    test('a slow request holds up no other backend, and is not cut short by one', async () => {
      const { all, network, open } = await withDemoServer()
      const tab = await open()
      const held = network.holdNext('POST')
      await create(tab, 'a')
      await beginRound(tab)
      const release = await held
      await run(tab, ({ lr, connectBackend }) =>
        connectBackend([{ collection: new lr.LocalRecord('others'), pull: () => ({ all: [] }) }], {
          timeout: 100,
        }).sync(),
      )
      release()
      expect(await roundIn(tab)).toBe('none')
      await expectRows([tab], all)
    })

    test('every tab lists the same changes, and any of them can retry or discard', async () => {
      const { table, all, open } = await withDemoServer([rowOf('milk', 'Milk'), rowOf('tea', 'Tea')])
      const tabs = [await open(), await open()] as const
      const expectLists = (lists: object) => expect.poll(() => Promise.all(tabs.map(listsIn))).toEqual([lists, lists])
      const a = { type: 'create', collection: 'tasks', id: 'a' }
      const b = { ...a, id: 'b' }
      const refused = (change: object, title: string) => ({ ...change, reason: `“${title}” is already on the list.` })

      await create(tabs[0], 'a', 'Milk')
      await expectLists({ pending: [a], rejected: [] })
      await create(tabs[1], 'b', 'Tea')
      await expectLists({ pending: [a, b], rejected: [] })
      await sync(tabs[0])
      await expectLists({ pending: [], rejected: [refused(a, 'Milk'), refused(b, 'Tea')] })

      table.write('milk', null)
      await run(tabs[1], ({ backend }) => backend.retry('tasks', 'a'))
      await expectLists({ pending: [a], rejected: [refused(b, 'Tea')] })
      await run(tabs[0], ({ backend }) => backend.discard('tasks', 'b'))
      await sync(tabs[1])
      expect(all().map(({ id }) => id)).toEqual(['tea', 'a'])
      await expectRows([...tabs], all)
    })

    test('a busy tab’s edit sends nothing that another has just discarded', async () => {
      const { all, open } = await withDemoServer([rowOf('a')])
      const [tab, busy] = [await open(), await open()]
      await sync(tab)
      await update(tab, 'a', { title: 'Given up' })
      await expect.poll(() => tasksIn(busy)).toMatchObject({ a: { title: 'Given up' } })
      const time = Date.now() + 1500
      await run(
        tab,
        (page, time) => {
          page.titles = []
          page.onPush = ({ record }: any) => page.titles.push(record.title)
          page.round = page.until(time).then(() => page.backend.discard('tasks', 'a'))
        },
        time,
      )
      await run(
        busy,
        async ({ until, tasks }, time) => {
          await until(time - 100)
          while (Date.now() < time + 500);
          tasks.update({ id: 'a' }, { done: true })
        },
        time,
      )
      await roundIn(tab)
      // If the tabs share a thread, the discard comes last and takes the edit too.
      await expect.poll(async () => (await sync(tab), listsIn(busy))).toEqual(NOTHING_LISTED)
      expect(await run(tab, ({ titles }) => titles)).not.toContain('Given up')
      await expectRows([tab, busy], all)
    })

    test('a pull that a reload cuts short goes on from its last page', async () => {
      const rows = range(25).map((i) => rowOf(`task-${i}`))
      const { table, all, network, open, load } = await withDemoServer(rows, 10)
      const tab = await open()
      const progress = () => run(tab, ({ tasks, backend }) => [tasks.count(), backend.lastPulledAt !== null])
      const first = network.holdNext('GET')
      await beginRound(tab)
      const release = await first
      const second = network.holdNext('GET')
      release()
      await second
      await load(tab)
      expect(await progress()).toEqual([10, false])

      table.write('task-0', null)
      await sync(tab)
      expect(await progress()).toEqual([24, true])
      expect(network.requests.map(({ url }) => url.split('.')[1])).toEqual([undefined, '10', '10', '20'])
      await expectRows([tab], all)
    })

    test('a page larger than localStorage is stored whole, or not at all', async () => {
      const { open, load } = await withDemoServer(range(60).map((i) => rowOf(`task-${i}`, 'x'.repeat(100_000))))
      const [tab, other] = [await open(), await open()]
      const lengthIn = (tab: Page) => run(tab, ({ tasks }) => tasks.query().pluck('title').join('').length)
      const [outcome, length] = kind === 'largeStorage' ? ['none', 6_000_000] : ['QuotaError', 0]
      expect(await run(tab, ({ trySync }) => trySync())).toBe(outcome)
      await expect.poll(() => lengthIn(other)).toBe(length)
      expect(await lengthIn(await load(tab))).toBe(length)
    })

    test('coming online starts a round', async () => {
      const { table, all, open } = await withDemoServer()
      const tab = await open()
      await start(tab)
      await expect.poll(() => run(tab, ({ backend }) => backend.lastPulledAt && backend.status)).toBe('idle')
      // Firefox cannot be taken offline from outside, so it only gets the event.
      if (name === 'chromium') await tab.setOfflineMode(true)
      table.write('a', rowOf('a'))
      if (name === 'chromium') await tab.setOfflineMode(false)
      else await run(tab, () => dispatchEvent(new Event('online')))
      await expectRows([tab], all)
    })

    test.runIf(name === 'chromium')('a destroy that is undone while offline is never sent', async () => {
      const { network, open } = await withDemoServer([rowOf('a')])
      const tab = await open()
      await sync(tab)
      await tab.setOfflineMode(true)
      const task = await run(tab, ({ tasks }) => tasks.destroy({ id: 'a' }))
      expect(await run(tab, ({ trySync }) => trySync())).toBe('TypeError')
      await run(tab, ({ tasks }, task) => void tasks.create(task).orThrow(), task)
      await tab.setOfflineMode(false)
      await sync(tab)
      expect(network.changes).toEqual([])
    })

    test('a browser that says it is offline still sends to a server in reach', async () => {
      const { all, open } = await withDemoServer()
      const tab = await open()
      await run(tab, () => void Object.defineProperty(navigator, 'onLine', { value: false }))
      await create(tab, 'a')
      await sync(tab)
      expect(all()).toMatchObject([{ id: 'a' }])
    })

    const logouts = (kind === 'largeStorage' ? ['clearNamespace', 'erase'] : ['clearNamespace']).flatMap((way) => [
      [way, 'POST', 'this'],
      [way, 'POST', 'another'],
      [way, 'GET', 'another'],
    ])
    test.each(logouts)('%s leaves nothing, with the answer to a %s on its way to %s tab', async (way, method, to) => {
      const { network, open, load } = await withDemoServer([rowOf('theirs')])
      const asking = await open()
      const leaving = to === 'this' ? asking : await open()
      const held = network.holdNext(method)
      await create(asking, 'mine')
      await beginRound(asking)
      const release = await held
      await expect.poll(() => tasksIn(leaving)).toHaveProperty(method === 'GET' ? 'mine.createdAt' : 'mine')

      await run(
        leaving,
        ({ backend, lr, storage }, way) => {
          backend.stop()
          return way === 'erase' ? storage.erase() : lr.clearNamespace('lr', storage)
        },
        way,
      )
      await expect.poll(() => tasksIn(asking)).toEqual({})
      release()
      await roundIn(asking)
      expect(await tasksIn(asking)).toEqual({})
      await expect.poll(() => run(asking, () => JSON.stringify(localStorage))).not.toMatch(/mine|theirs|lr:/)
      await expectRows([await load(asking)], () => [])
      expect(await run(asking, ({ backend }) => backend.lastPulledAt)).toBe(null)
      expect(network.changes).toHaveLength(1)
    })

    test('a create can be undone after another tab has taken in the server’s createdAt', async () => {
      const { all, open } = await withDemoServer()
      const [author, sender] = [await open(), await open()]
      await run(author, (page) => void (page.steps = page.lr.undoHistory([page.tasks])))
      await create(author, 'a')
      await expect.poll(async () => (await listsIn(sender)).pending).toHaveLength(1)
      await sync(sender)
      expect(all()).toMatchObject([{ id: 'a', createdAt: expect.any(String) }])
      await expectRows([author], all)

      await run(author, ({ steps }) => void steps.undo())
      expect(await tasksIn(author)).toEqual({})
      await sync(author)
      expect(all()).toEqual([])
      await expectRows([author, sender], all)
    })

    test.each([
      ['after a first round', true],
      ['before any round', false],
    ])('no change is lost when localStorage fills up %s', async (_, hasSynced) => {
      const { all, network, open } = await withDemoServer()
      const tab = await open()
      if (hasSynced) await sync(tab)
      const outcome = await run(tab, async ({ tasks, storage, fillLocalStorage }) => {
        for (const id of ['a', 'b', 'c']) tasks.create({ title: id, done: false }).orThrow(id)
        tasks.update({ id: 'a' }, { done: true })
        // Or the log would make room as it empties.
        await storage?.flush()
        fillLocalStorage()
        try {
          return tasks.create({ title: 'd', done: false }).orThrow()
        } catch (error) {
          return (error as Error).name
        }
      })
      expect(outcome).toBe('QuotaError')

      // Something else has the room of a largeStorage's log, so it has none of its own to give up.
      const [error, left] = kind === 'largeStorage' ? ['QuotaError', 3] : ['none', 0]
      expect(await run(tab, ({ trySync }) => trySync())).toBe(error)
      expect((await listsIn(tab)).pending).toHaveLength(left)
      await run(tab, () => localStorage.removeItem('0'))
      await sync(tab)
      expect(byId(all())).toMatchObject({ a: { done: true }, b: {}, c: {} })
      expect(await listsIn(tab)).toEqual(NOTHING_LISTED)
      expect(new Set(network.changes.map(({ key }) => key)).size).toBe(network.changes.length)
    })
  })
})
