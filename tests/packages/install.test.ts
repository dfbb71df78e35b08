import { execFile } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { read, ROOT } from '../harness/examples.js'
import { launch } from '../harness/launch.js'
import { serve } from '../harness/serve.js'

const scratch = mkdtempSync(join(tmpdir(), 'localrecord-'))
const repository = `git+${pathToFileURL(ROOT).href}`
const pnpm = ['--yes', /pnpm@[\d.]+/.exec(read('package.json'))![0]]
const REACT = ['react@19', 'react-dom@19']
const PACKAGES = ['localrecord', 'localrecord-react']

// A user's shell has none of the settings that `npm run` passes to its scripts.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_ENV|VITEST)/.test(name),
  ),
)

async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout
  } catch (error: any) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error })
  }
}

function project(name: string, files: Record<string, string>): string {
  const folder = join(scratch, name)
  mkdirSync(folder)
  for (const [file, text] of Object.entries({ 'package.json': '{ "private": true, "type": "module" }', ...files }))
    writeFileSync(join(folder, file), text)
  return folder
}

/** Uses the library and the hooks in plain Node. */
const inNode = (hooks: string) => `
  import { LocalRecord, memoryStorage } from 'localrecord'
  import { staticTable } from 'localrecord/static'
  import { useCount } from '${hooks}'
  import { Inspector } from '${hooks}/inspector'
  import { createElement } from 'react'
  import { renderToString } from 'react-dom/server'

  const notes = new LocalRecord('notes', { storage: memoryStorage(), seed: staticTable('notes', { a: { text: 'Seed' } }) })
  notes.create({ text: 'Mine' })()
  const inspected = renderToString(createElement(Inspector, { sources: [notes] })).includes('Seed')
  console.log(notes.query().pluck('text').join(), renderToString(createElement(() => useCount(notes))), inspected)`
const PRINTED = 'Seed,Mine 1 true\n'

const APP = `
  import { gt, LocalRecord, one, storageUsage } from 'localrecord'
  import { useRecords } from 'localrecord-react'
  import { type IdOf, staticTable } from 'localrecord/static'
  import { createRoot } from 'react-dom/client'

  export const SIZES = staticTable('sizes', [{ id: 'small' }, { id: 'large' }])
  export const pots = new LocalRecord<{ size: IdOf<typeof SIZES> }>('pots', { allowDuplicates: true })
  // @ts-expect-error An unknown id must not compile.
  pots.create({ size: 'huge' })
  pots.create({ size: 'small' })()

  // A library or a composite project must be able to name what it exports.
  export const sized = pots.query().where({ size: gt('m') }).include('of', one(SIZES, 'size'))
  export const parts = [sized.live(), sized.first(), pots.create({ size: 'large' }), pots.options, SIZES.options, storageUsage().collections, gt(1), pots.create({ size: 'large' }).errors[0]?.code, new LocalRecord().all()] as const

  const App = () => <p>{useRecords(pots.query().order('size')).map(({ size }) => size).join()}</p>
  createRoot(document.body.appendChild(document.createElement('main'))).render(<App />)`

afterAll(() => rmSync(scratch, { recursive: true, force: true }))

// pnpm runs the root's `prepare` alongside a package's, and two builds of one package clear each other's output.
test('setting up the workspace builds each package once', async () => {
  const output = await run(ROOT, 'npm', 'run', 'setup', '--', '--reporter=append-only')
  expect(output.match(/(?<=> )localrecord(-react)?(?=@\S+ build)/g)).toEqual(PACKAGES)
})

describe('the packed tarballs', () => {
  let tarballs: string[]
  let app: string

  beforeAll(async () => {
    for (const name of PACKAGES)
      await run(join(ROOT, 'packages', name), 'npx', ...pnpm, 'pack', '--pack-destination', scratch)
    tarballs = readdirSync(scratch).flatMap((name) => (name.endsWith('.tgz') ? join(scratch, name) : []))
    const compilerOptions = {
      strict: true,
      declaration: true,
      noEmit: true,
      module: 'nodenext',
      target: 'es2022',
      jsx: 'react-jsx',
      types: [],
    }
    app = project('tarballs', {
      'main.js': inNode('localrecord-react'),
      'app.tsx': APP,
      'index.html': '<script type="module" src="/app.tsx"></script>',
      'tsconfig.json': JSON.stringify({ compilerOptions, files: ['app.tsx'] }),
    })
    await run(app, 'npm', 'install', ...tarballs, ...REACT, '@types/react@19', '@types/react-dom@19', 'vite@8')
  })

  test('pass publint and are-the-types-wrong', async () => {
    const bin = (name: string) => join(ROOT, 'tests/node_modules/.bin', name)
    expect(tarballs).toHaveLength(2)
    for (const tarball of tarballs) {
      expect(await run(scratch, bin('publint'), 'run', tarball, '--strict')).toContain('All good')
      await run(scratch, bin('attw'), tarball, '--profile', 'esm-only')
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

  test.each([
    ['5', 'tests/node_modules/typescript5'],
    ['7', 'node_modules/typescript'],
  ])('type-check under TypeScript %s, their own declarations too', async (major, compiler) => {
    const tsc = join(ROOT, compiler, 'bin/tsc')
    expect([await run(app, 'node', tsc, '--version'), await run(app, 'node', tsc)]).toEqual([
      expect.stringContaining(`Version ${major}.`),
      '',
    ])
  })

  test('are built by Vite with React, and keep records across a reload', async () => {
    await run(app, 'npx', 'vite', 'build')
    const [script] = readdirSync(join(app, 'dist/assets'))
    const site = await serve(readFileSync(join(app, 'dist/assets', script!), 'utf8'))
    const browser = await launch('chromium')
    try {
      const tab = await browser.newPage()
      await tab.goto(site.url)
      await tab.reload()
      await expect.poll(() => tab.evaluate('document.body.textContent'), { timeout: 20_000 }).toBe('small,small')
    } finally {
      await browser.close()
      site.close()
    }
  })
})

describe('from a git URL', () => {
  test('npm installs the root, which holds the hooks too', async () => {
    const app = project('npm', { 'main.js': inNode('localrecord/react') })
    await run(app, 'npm', 'install', `localrecord@${repository}`, ...REACT)
    expect(await run(app, 'node', 'main.js')).toBe(PRINTED)
  })

  test('pnpm installs each package by its path', async () => {
    const commit = (await run(ROOT, 'git', 'rev-parse', 'HEAD')).trim()
    const app = project('pnpm', {
      'main.js': inNode('localrecord-react'),
      'pnpm-workspace.yaml': /```yaml\n([^`]+)/
        .exec(read('docs/installing.md'))![1]!
        .replaceAll('<repository>', repository)
        .replaceAll('<commit>', commit),
    })
    await run(app, 'npx', ...pnpm, 'add', ...PACKAGES.map((name) => `${repository}#path:packages/${name}`), ...REACT)
    expect(await run(app, 'node', 'main.js')).toBe(PRINTED)
  })
})
