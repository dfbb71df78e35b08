// @vitest-environment jsdom
import 'fake-indexeddb/auto'
import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { blocksOf, PAGES, read, ROOT, writeExample, writeRecipes } from './harness/examples.js'

const modules = PAGES.flatMap((page) => {
  const code = blocksOf(page)
    .flatMap(({ title, code }) => (title ? [] : code))
    .join('\n')
  const checked = code.replace(/^(.+) \/\/ => (.+)$/gm, 'expect($1).toEqual($2)')
  const results = code.split('// =>').length - 1
  return code
    ? {
        page,
        results,
        path: writeExample(`${page.replaceAll('/', '-')}.tsx`, `import { expect } from 'vitest'\n${checked}`),
      }
    : []
})

/** What the examples in doc comments take for granted. */
const PRELUDE = `
import { adopt, alphabetical, codec, expire, moveData, search, some, undoHistory, between, checkIntegrity, classCodec, clearNamespace, contains, exclusive, exportData, gt, gte, importData, isStorageAvailable,
  jsonSchemaOf, LocalRecord, lt, lte, many, matches, memoryStorage, one, oneOf, previewDestroy, type RecordOf, repair, type Saved, type Source, startsWith, storageUsage, transaction } from 'localrecord'
import { frozenLocker, getRecordType, type IdOf, lazy, lazyTree, makeLazyFiller, staticRecords, staticRecordsFactory, staticTable, type To } from 'localrecord/static'
import { connectBackend } from 'localrecord/backend'
import { fileStore, type StoredFile } from 'localrecord/files'
import { indexedDbStorage } from 'localrecord/indexeddb'
import { largeStorage } from 'localrecord/large'
import { yjsStorage } from 'localrecord/yjs'
import { useBackend, useCount, useFileUrl, useFindBy, useHistory, useHydrated, useRecord, useRecords, useStorageState } from 'localrecord-react'
import { Inspector } from 'localrecord-react/inspector'
import * as Y from 'yjs'
const PRIORITIES = staticTable('priorities', { low: { label: 'Low', rank: 1 }, high: { label: 'High', rank: 2 } })
type Task = { title: string; done: boolean; rank: number; priority: IdOf<typeof PRIORITIES>; due: Date | null; projectId: string | null; labelIds: string[] }
type Project = { name: string; archived: boolean }
type Order = { total: Money }
declare class Money {}
declare const tasks: LocalRecord<Task>, projects: LocalRecord<Project>, contacts: LocalRecord, task: Saved<Task>, project: Saved<Project>
`

function commentExamples(): string[] {
  return ['packages/localrecord/src', 'packages/localrecord-react/src'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.tsx?$/.test(name))
      .flatMap((name) =>
        [...read(join(folder, name)).matchAll(/@example\n([^]*?)\*\//g)].map(
          ([, code]) => `{\n// ${name}\n${code!.replace(/^ *\*/gm, '')}}`,
        ),
      ),
  )
}

test('every example in the pages and the doc comments type-checks', () => {
  const examples = commentExamples()
  const files = [
    ...modules.map(({ path }) => path),
    ...PAGES.flatMap(writeRecipes),
    writeExample('comments.tsx', PRELUDE + examples.join('\n')),
  ]
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'preserve',
    target: 'es2022',
    jsx: 'react-jsx',
    types: [],
  }
  const project = writeExample('tsconfig.json', JSON.stringify({ compilerOptions, files }))
  const { stdout, status } = spawnSync(
    process.execPath,
    [join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', project],
    { encoding: 'utf8' },
  )
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 })
  expect(examples.length).toBeGreaterThan(60)
})

test.each(modules)('the examples of $page give the results that they show', async ({ path, results }) => {
  expect.assertions(results)
  window.localStorage.clear()
  await import(path)
})

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const anchorsOf = (path: string) =>
    [...read(path).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title!
        .toLowerCase()
        .replace(/[^\w ]/g, '')
        .replaceAll(' ', '-'),
    )
  const broken = [...read(page).matchAll(/\]\((?!https:)([^)#\s]+)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
    const path = join(dirname(page), file!)
    return !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor))
  })
  expect(broken.map(([link]) => link)).toEqual([])
})
