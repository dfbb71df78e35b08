// The core flows in WebKitGTK, which neither Puppeteer nor Playwright drives, over plain WebDriver.
import { deepStrictEqual } from 'node:assert'
import { spawn } from 'node:child_process'
import { setTimeout } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import { createApi } from '../../demo/backend/api.js'
import { Network } from '../harness/network.js'
import { bundle, serve } from '../harness/serve.js'

const PORT = 4455
const network = new Network(createApi())
const siteOf = async (kind: string) =>
  serve(await bundle(new URL(`../browser/${kind}-page.ts`, import.meta.url)), {}, network.listener)
const sites = { indexedDbStorage: await siteOf('indexeddb'), largeStorage: await siteOf('large') }
const filesSite = await siteOf('files')
const backendSite = await siteOf('backend')
let site = sites.indexedDbStorage
// WebKit's sandbox does not start as root.
const env = { ...process.env, ...(process.getuid?.() === 0 && { WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS: '1' }) }
const driver = spawn('xvfb-run', ['-a', 'WebKitWebDriver', `--port=${PORT}`], { env, detached: true, stdio: 'ignore' })
driver.on('error', () => {
  throw new Error('No xvfb-run was found. On Debian: apt-get install webkit2gtk-driver xvfb xauth')
})

async function post(path: string, body: object = {}): Promise<any> {
  const response = await fetch(`http://127.0.0.1:${PORT}/session${path}`, {
    method: 'POST',
    body: JSON.stringify(body),
  })
  const { value } = (await response.json()) as any
  if (!response.ok) throw new Error(value.message)
  return value
}

try {
  const isListening = () =>
    fetch(`http://127.0.0.1:${PORT}/status`).then(
      ({ ok }) => ok,
      () => false,
    )
  for (let tries = 0; tries < 300 && !(await isListening()); tries++) await setTimeout(100)
  const { sessionId, capabilities } = await post('', { capabilities: {} })
  const tabs: string[] = []
  for (const _ of [0, 1]) tabs.push((await post(`/${sessionId}/window/new`, { type: 'window' })).handle)
  const inTab = async (n: number, script: string) => {
    await post(`/${sessionId}/window`, { handle: tabs[n] })
    return post(`/${sessionId}/execute/sync`, { script: `return (async () => { ${script} })()`, args: [] })
  }
  const load = async (n: number) => {
    await inTab(n, '')
    await post(`/${sessionId}/url`, { url: site.url })
  }
  const check = (flow: string, found: unknown, expected: unknown) => {
    deepStrictEqual(found, expected, `${flow}: found ${JSON.stringify(found)}`)
    console.log(`ok  ${flow}`)
  }
  const eventually = async (flow: string, n: number, script: string, expected: unknown) => {
    const deadline = Date.now() + 30_000
    while (!isDeepStrictEqual(await inTab(n, script), expected) && Date.now() < deadline) await setTimeout(100)
    check(flow, await inTab(n, script), expected)
  }
  const race = async (step: string, read: string) => {
    const start = Date.now() + 1000
    for (const who of [0, 1])
      await inTab(who, `const who = ${who}; window.work = inStep(${start}, 100, (i) => ${step})`)
    for (const who of [0, 1]) await inTab(who, 'await work')
    await setTimeout(1500)
    return [await inTab(0, read), await inTab(1, read)]
  }

  console.log(`${capabilities.browserName} ${capabilities.browserVersion}`)
  await load(0)
  await load(1)
  await inTab(1, 'listen()')
  await inTab(0, "rows.createMany([{ id: 'a', at: new Date(5), n: 0 }, { id: 'b' }])")
  await setTimeout(1000)
  check('another tab hears a transaction once', await inTab(1, 'return heard'), [['create', 'create']])
  await inTab(0, "rows.update({ id: 'a' }, { n: 1 }); rows.destroy({ id: 'b' })")
  await load(0)
  check('records survive a reload', await inTab(0, 'return rows.all().map(({ at, n }) => [at.getTime(), n])'), [[5, 1]])
  check('racing creates', await race("rows.create({ who, i })(who + '-' + i)", 'return rows.count()'), [201, 201])
  check(
    'racing fields',
    await race("rows.createProperty({ id: '0-' + i }, { ['f' + who]: 1 })", 'return rows.count({ f0: 1, f1: 1 })'),
    [100, 100],
  )
  check(
    'exclusive',
    await race("lr.exclusive(() => rows.update({ id: 'a' }, ({ n }) => ({ n: n + 1 })))", "return rows.find('a').n"),
    [201, 201],
  )
  check(
    'export and import',
    await inTab(0, 'const file = lr.exportData([rows]); rows.reset(); return lr.importData([rows], file)'),
    201,
  )
  const fill =
    "try { for (let i = 0; i < 999; i++) rows.create({ i, text: 'x'.repeat(1e5) })() } catch ({ name }) { rows.destroyAll(); return [name, rows.count()] }"
  check('a full storage', await inTab(0, fill), ['QuotaError', 0])

  const reopen = async (n: number) => {
    await load(n)
    await inTab(n, 'await start()')
  }
  const count = 'return rows.count()'
  for (const [kind, own] of Object.entries(sites)) {
    site = own
    await load(0)
    await inTab(0, "localStorage.clear(); old.create({ at: new Date(5) })('old')")
    await reopen(0)
    await reopen(1)
    check(`${kind}: moveData`, await inTab(0, 'return [(await lr.moveData([old], [rows])).moved, old.count()]'), [1, 1])
    await eventually(`${kind}: another tab sees what moved`, 1, "return rows.find('old')?.at.getTime()", 5)
    await load(1)
    await inTab(
      0,
      "await holdDatabase(); addEventListener('pagehide', () => rows.create({})()); for (let i = 0; i < 20; i++) rows.create({ i })()",
    )
    await reopen(0)
    await eventually(`${kind}: writes before a reload and in pagehide`, 0, count, 23)
    await eventually(`${kind}: the log empties`, 0, 'return logKeys()', [])
    await reopen(1)
    await race('rows.create({ who, i })()', count)
    for (const n of [0, 1]) await eventually(`${kind}: racing creates, in tab ${n}`, n, count, 223)
    const many = "rows.createMany(Array.from({ length: 120 }, () => ({ text: 'x'.repeat(1e5) })))"
    check(`${kind}: a full log`, await inTab(0, `return errorOf(() => ${many})`), 'QuotaError')
    await inTab(0, `await storage.commit(() => ${many})`)
    await eventually(`${kind}: another tab sees a commit of 12 MB`, 1, count, 343)
    check(`${kind}: nothing was reported`, [await inTab(0, 'return errors'), await inTab(1, 'return errors')], [[], []])
    await reopen(0)
    check(`${kind}: all of it survives a reload`, await inTab(0, count), 343)
    if (kind === 'largeStorage') {
      const read = "return rows.find('seeded').a"
      const add = "lr.exclusive(() => rows.update({ id: 'seeded' }, ({ a }) => ({ a: a + 1 })))"
      check(`${kind}: exclusive`, await race(add, read), [200, 200])
    }
    await inTab(0, 'await storage.erase()')
    await eventually(`${kind}: erase reaches another tab`, 1, count, 1)
    check(
      `${kind}: erase leaves nothing`,
      await inTab(0, "return [(await databaseNames()).some((name) => name.endsWith('rows')), logKeys()]"),
      [false, []],
    )
  }

  site = filesSite
  for (const n of [0, 1]) await load(n)
  await inTab(
    0,
    "notes.create({ photo: await files.add(fileOf(4e6, 'photo')) })('note'); await files.add(fileOf(9, 'orphan'))",
  )
  await eventually(
    'files: another tab gets a file',
    1,
    "return isWhole(await files.get(notes.find('note')?.photo))",
    true,
  )
  // WebDriver's windows are private ones.
  check('files: Blobs are refused, so it is stored as bytes', await inTab(0, 'return storedAs()'), [
    'ArrayBuffer',
    'ArrayBuffer',
  ])
  await load(0)
  check(
    'files: a file survives a reload',
    await inTab(0, "return isWhole(await files.get(notes.find('note').photo))"),
    true,
  )
  check('files: a sweep', await inTab(0, 'return sweep()'), ['orphan'])
  check(
    'files: images show',
    await inTab(0, "return [await shownWidth('image/png'), await shownWidth('image/svg+xml')]"),
    [3, 3],
  )
  check('files: no script runs', await inTab(0, 'return typesThatRun()'), [])
  await inTab(1, "window.url = (await files.url(notes.find('note').photo)).url")
  await inTab(0, 'await files.erase()')
  await eventually('files: erase revokes another tab’s URL', 1, 'return serves(url)', false)
  check(
    'files: and it takes no more',
    await inTab(1, 'return errorOf(() => files.add(fileOf(1)))'),
    'StorageUnavailableError',
  )

  site = backendSite
  for (const [i, kind] of ['localStorage', 'largeStorage'].entries()) {
    const connect = async (n: number) => {
      await load(n)
      await inTab(n, `await connect({ kind: '${kind}' })`)
    }
    await connect(0)
    await inTab(0, `tasks.create({ title: '${kind}', done: false }).orThrow('${kind}')`)
    for (const n of [0, 1]) await connect(n)
    await eventually(`backend on ${kind}: a change outlasts a reload`, 1, 'return backend.pending.length', 1)
    for (const n of [0, 1]) await inTab(n, 'backend.start()')
    const state = `return [backend.pending, typeof tasks.find('${kind}').createdAt, errors]`
    for (const n of [0, 1])
      await eventually(`backend on ${kind}: tab ${n} has the answer`, n, state, [[], 'string', []])
    check(`backend on ${kind}: it was sent once`, network.changes.length, i + 1)
    for (const n of [0, 1]) await inTab(n, 'backend.stop()')
  }
} finally {
  process.kill(-driver.pid!)
  for (const each of [...Object.values(sites), filesSite, backendSite]) each.close()
}
