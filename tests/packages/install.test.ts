import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest'
import { read, ROOT } from '../harness/examples.js'
import { launch } from '../harness/launch.js'
import { bundle, serve } from '../harness/serve.js'
import { printed } from './printed.js'
import { project } from './project.js'
import { run } from './shell.js'

const tarballs = inject('tarballs')
const repository = `git+${pathToFileURL(ROOT).href}`
const pnpm = ['--yes', /pnpm@[\d.]+/.exec(read('package.json'))![0]]
const REACT = ['react@19', 'react-dom@19']
const PACKAGES = ['localrecord', 'localrecord-react']

/** Uses the library and the hooks in plain Node. */
const inNode = (hooks: string) => `
  import { LocalRecord, memoryStorage } from 'localrecord'
  import { staticTable } from 'localrecord/static'
  import { fileStore } from 'localrecord/files'
  import { connectBackend } from 'localrecord/backend'
  import { useBackend, useCount, useFileUrl } from '${hooks}'
  import { Inspector } from '${hooks}/inspector'
  import { createElement } from 'react'
  import { renderToString } from 'react-dom/server'

  const notes = new LocalRecord('notes', { storage: memoryStorage(), seed: staticTable('notes', { a: { text: 'Seed' } }) })
  notes.create({ text: 'Mine' })()
  const inspected = renderToString(createElement(Inspector, { sources: [notes] })).includes('Seed')
  const files = fileStore('notes')
  console.log(notes.query().pluck('text').join(), renderToString(createElement(() => useCount(notes))), inspected)
  console.log(await files.list(), renderToString(createElement(() => String(useFileUrl(files, { id: 'a' })))))
  const rows = new LocalRecord('rows', { storage: memoryStorage() })
  const backend = connectBackend([{ collection: rows, pull: () => ({ all: [{ id: 'pulled' }] }) }])
  await backend.sync()
  console.log(rows.all()[0].id, renderToString(createElement(() => useBackend(backend).status)))`
const PRINTED = 'Seed,Mine 1 true\n[] undefined\npulled idle\n'

const APP = `
  import { gt, LocalRecord, one, storageUsage } from 'localrecord'
  import { useRecords } from 'localrecord-react'
  import { fileStore } from 'localrecord/files'
  import { connectBackend } from 'localrecord/backend'
  import { type IdOf, staticTable } from 'localrecord/static'
  import { createRoot } from 'react-dom/client'

  export const SIZES = staticTable('sizes', [{ id: 'small' }, { id: 'large' }])
  export const pots = new LocalRecord<{ size: IdOf<typeof SIZES> }>('pots', { allowDuplicates: true })
  // @ts-expect-error An unknown id must not compile.
  pots.create({ size: 'huge' })
  pots.create({ size: 'small' })()

  // A library or a composite project must be able to name what it exports.
  export const files = fileStore('pots')
  export const fileParts = [files.list(), files.url(null), files.get] as const
  export const backend = connectBackend([{ collection: pots, push: ({ record }) => (record.size === 'large' ? { rejected: 'No' } : undefined) }])
  export const backendParts = [backend.pending, backend.rejected, backend.discard] as const
  export const sized = pots.query().where({ size: gt('m') }).include('of', one(SIZES, 'size'))
  export const parts = [sized.live(), sized.first(), pots.create({ size: 'large' }), pots.options, SIZES.options, storageUsage().collections, gt(1), pots.create({ size: 'large' }).errors[0]?.code, new LocalRecord().all()] as const

  const App = () => <p>{useRecords(pots.query().order('size')).map(({ size }) => size).join()}</p>
  createRoot(document.body.appendChild(document.createElement('main'))).render(<App />)`

const COMPILERS = [
  ['5', join(ROOT, 'tests/node_modules/typescript5/bin/tsc')],
  ['7', join(ROOT, 'node_modules/typescript/bin/tsc')],
]

function tsconfig(...files: string[]): string {
  const compilerOptions = {
    strict: true,
    declaration: true,
    noEmit: true,
    module: 'nodenext',
    target: 'es2022',
    jsx: 'react-jsx',
    types: [],
  }
  return JSON.stringify({ compilerOptions, files })
}

/** Opens a page that runs `script`, until the test ends. */
async function openPage(script: string) {
  const site = await serve(script)
  onTestFinished(site.close)
  const browser = await launch('chromium')
  onTestFinished(() => browser.close())
  const tab = await browser.newPage()
  await tab.goto(site.url)
  return tab
}

const NOTES = printed('docs/installing.md', 'notes.js')
const LARGE_NOTES = printed('docs/installing.md', 'large-notes.js')
const KEPT = 'Note 0,Note 1'

/** Adds a note on each of two visits, with the app's own packages, and gives what the second visit shows. */
async function notesInIndexedDb(app: string, notes = NOTES) {
  const source = `${notes}
    notes.create({ text: 'Note ' + notes.count() })()
    await storage.flush()
    document.body.appendChild(document.createElement('main')).append(notes.query().order('text').pluck('text').join())`
  const tab = await openPage(await bundle({ source, from: pathToFileURL(app) }))
  await tab.waitForSelector('main')
  // Without the log of recent writes, the first note can come only from IndexedDB.
  await tab.evaluate('localStorage.clear()')
  await tab.reload()
  await tab.waitForSelector('main')
  return tab.evaluate('document.body.textContent')
}

// pnpm runs the root's `prepare` alongside a package's, and two builds of one package clear each other's output.
test('setting up the workspace builds each package once', async () => {
  const output = await run(ROOT, 'npm', 'run', 'setup', '--', '--reporter=append-only')
  expect(output.match(/(?<=> )localrecord(-react)?(?=@\S+ build)/g)).toEqual(PACKAGES)
})

describe('the packed tarballs', () => {
  let app: string

  beforeAll(async () => {
    app = project('tarballs', {
      'main.js': inNode('localrecord-react'),
      'app.tsx': APP,
      'index.html': '<script type="module" src="/app.tsx"></script>',
      'large-notes.ts': LARGE_NOTES,
      'tsconfig.json': tsconfig('app.tsx', 'large-notes.ts'),
    })
    await run(app, 'npm', 'install', ...tarballs, ...REACT, '@types/react@19', '@types/react-dom@19', 'vite@8')
  })

  test('pass publint and are-the-types-wrong', async () => {
    const bin = (name: string) => join(ROOT, 'tests/node_modules/.bin', name)
    expect(tarballs).toHaveLength(2)
    for (const tarball of tarballs) {
      expect(await run(app, bin('publint'), 'run', tarball, '--strict')).toContain('All good')
      await run(app, bin('attw'), tarball, '--profile', 'esm-only')
    }
  })

  test.each(PACKAGES)('%s has its README, its licence and the sources that its maps name, and no tests', (name) => {
    const folder = join(app, 'node_modules', name)
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    const sources = files
      .filter((file) => file.endsWith('.map'))
      .map((file) => join(dirname(file), JSON.parse(readFileSync(join(folder, file), 'utf8')).sources[0]))
    expect(files).toEqual(expect.arrayContaining(['README.md', 'LICENSE', 'dist/index.js.map', ...sources]))
    expect(files.filter((file) => /test/.test(file))).toEqual([])
  })

  test('run in Node, with no Yjs installed', async () => {
    expect([await run(app, 'node', 'main.js'), existsSync(join(app, 'node_modules/yjs'))]).toEqual([PRINTED, false])
  })

  test('keep records in largeStorage, and load it on a server, with no Yjs installed', async () => {
    expect(await notesInIndexedDb(app, LARGE_NOTES)).toBe(KEPT)
    expect(await run(app, 'node', '--input-type=module', '-e', LARGE_NOTES)).toBe('')
  })

  test('name Yjs as what localrecord/indexeddb lacks', async () => {
    await expect(run(app, 'node', '--input-type=module', '-e', NOTES)).rejects.toThrow("Cannot find package 'yjs'")
  })

  test.each(COMPILERS)('type-check under TypeScript %s, their own declarations too', async (major, tsc) => {
    expect([await run(app, 'node', tsc, '--version'), await run(app, 'node', tsc)]).toEqual([
      expect.stringContaining(`Version ${major}.`),
      '',
    ])
  })

  test('are built by Vite with React, and keep records across a reload', async () => {
    await run(app, 'npx', 'vite', 'build')
    const [script] = readdirSync(join(app, 'dist/assets'))
    const tab = await openPage(readFileSync(join(app, 'dist/assets', script!), 'utf8'))
    await tab.reload()
    await expect.poll(() => tab.evaluate('document.body.textContent')).toBe('small,small')
  })
})

describe('the packed tarballs with Yjs', () => {
  let app: string

  beforeAll(async () => {
    app = project('yjs', { 'notes.ts': NOTES, 'tsconfig.json': tsconfig('notes.ts') })
    await run(app, 'npm', 'install', ...tarballs, 'yjs@13')
  })

  test('keep records in IndexedDB', async () => {
    expect(await notesInIndexedDb(app)).toBe(KEPT)
  })

  test.each(COMPILERS)('type-check localrecord/indexeddb under TypeScript %s', async (_major, tsc) => {
    expect(await run(app, 'node', tsc)).toBe('')
  })
})

describe('from a git URL', () => {
  test('npm installs the root, which holds the hooks and localrecord/indexeddb too', async () => {
    const app = project('npm', { 'main.js': inNode('localrecord/react') })
    await run(app, 'npm', 'install', `localrecord@${repository}`, ...REACT, 'yjs@13')
    expect(await run(app, 'node', 'main.js')).toBe(PRINTED)
    expect([await notesInIndexedDb(app), await notesInIndexedDb(app, LARGE_NOTES)]).toEqual([KEPT, KEPT])
  })

  test('pnpm installs each package by its path, with localrecord/indexeddb', async () => {
    const commit = (await run(ROOT, 'git', 'rev-parse', 'HEAD')).trim()
    const app = project('pnpm', {
      'main.js': inNode('localrecord-react'),
      'pnpm-workspace.yaml': printed('docs/installing.md', 'pnpm-workspace.yaml')
        .replaceAll('<repository>', repository)
        .replaceAll('<commit>', commit),
    })
    const packages = PACKAGES.map((name) => `${repository}#path:packages/${name}`)
    await run(app, 'npx', ...pnpm, 'add', ...packages, ...REACT, 'yjs@13')
    expect(await run(app, 'node', 'main.js')).toBe(PRINTED)
    expect([await notesInIndexedDb(app), await notesInIndexedDb(app, LARGE_NOTES)]).toEqual([KEPT, KEPT])
  })
})
