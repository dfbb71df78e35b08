// What a user's compiler and editor say, which a type test cannot see.
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript5'
import { describe, expect, test } from 'vitest'
import { blocksOf, ROOT, writeExample } from './harness/examples.js'

const COMPILERS = {
  'TypeScript 5': join(ROOT, 'tests/node_modules/typescript5/bin/tsc'),
  'TypeScript 7': join(ROOT, 'node_modules/typescript/bin/tsc'),
}
const OPTIONS = { noEmit: true, skipLibCheck: true, module: 'preserve', target: 'es2022', jsx: 'react-jsx', types: [] }

const CARDS = `
import { alphabetical, LocalRecord, search } from 'localrecord'
import { useRecords } from 'localrecord-react'
import { z } from 'zod'
const schema = z.object({
  title: z.string().trim().min(1),
  notes: z.string().default(''),
  column: z.enum(['todo', 'doing', 'done']),
  position: z.number(),
  due: z.date().nullable(),
  tags: z.array(z.string()).default([]),
  archived: z.boolean().default(false),
  meta: z.object({ priority: z.number() }),
})
const cards = new LocalRecord('cards', { schema })
declare const card: z.output<typeof schema>, input: z.input<typeof schema>
`

/** Each is a line of code, and what the start of its error must say. */
const MISTAKES = [
  ['cards.query().order((c) => c.title)', 'To sort by a field, pass its name'],
  ["cards.create({ title: 'a', column: 'todo', due: null, meta: { priority: 1 } })", 'Missing field: position'],
  ["useRecords(cards, { column: 'dnoe' })", '"dnoe"'],
  ["useRecords(cards.query().where({ column: 'dnoe' }))", '"dnoe"'],
  ["cards.query().order('meta.priorty')", '"meta.priorty"'],
  ["useRecords(cards, search('a', ['titel']))", '"titel"'],
  ["cards.query().order(alphabetical('titel'))", '"titel"'],
] as const

/** The errors in some code, each with its line and all of its explanation. */
function errorsIn(compiler: string, code: string, options: { strict: boolean }): { line: string; message: string }[] {
  const config = { compilerOptions: { ...OPTIONS, ...options }, files: [writeExample('compiler.tsx', code)] }
  const project = writeExample('compiler.json', JSON.stringify(config))
  const { stdout, stderr, status } = spawnSync(process.execPath, [compiler, '-p', project], { encoding: 'utf8' })
  const errors = [...stdout.matchAll(/\((\d+),\d+\): error TS\d+: (.+(?:\n .+)*)/g)]
  if (status !== 0 && !errors.length) throw new Error(stdout + stderr)
  return errors.map(([, line, message]) => ({ line: code.split('\n')[Number(line) - 1]!, message: message! }))
}

describe.each(Object.entries(COMPILERS))('%s', (_, compiler) => {
  test('a common mistake gets one short error that starts with its cause', () => {
    const lines = MISTAKES.map(([line]) => line)
    const errors = errorsIn(compiler, CARDS + lines.join('\n'), { strict: true })
    expect(errors.map(({ line }) => line)).toEqual(lines)
    expect(errors.filter(({ message }) => message.length >= 500)).toEqual([])
    for (const [i, { message }] of errors.entries()) {
      expect(message.slice(0, 200)).toContain(MISTAKES[i]![1])
    }
  })

  test('a type argument may stand beside a schema that has defaults', () => {
    const code = `${CARDS}new LocalRecord<typeof card>('cards', { schema })`
    expect(errorsIn(compiler, code, { strict: true })).toEqual([])
  })

  test('seeds, schemas and paths compile without strict', () => {
    const seeded = blocksOf('docs/react.md').find(({ code }) => code.includes('seed:'))!.code
    expect(errorsIn(compiler, seeded, { strict: false })).toEqual([])
    const uses = `
      cards.create({ title: 'a', column: 'todo', position: 1, due: null, meta: { priority: 1 } })
      cards.edit(cards.upsert({ id: 'a', position: 2 }), { title: 'b' })
      useRecords(cards.query().where({ 'meta.priority': 1 }).where(search('a', ['tags'])).order(alphabetical('title')))`
    expect(errorsIn(compiler, CARDS + uses, { strict: false })).toEqual([])
  })
})

describe('an editor', () => {
  const code = `${CARDS}
cards.create({ /*create*/ })
cards.query().order('/*order*/')
useRecords(cards, { /*hook*/ })
interface Card extends z.output<typeof schema> {}
const named = new LocalRecord<Card>('cards', { schema })`
  const file = writeExample('editor.ts', code)
  const editor = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ts.convertCompilerOptionsFromJson({ ...OPTIONS, strict: true }, ROOT).options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(readFileSync(name, 'utf8')),
  })
  const hover = (text: string) =>
    ts.displayPartsToString(editor.getQuickInfoAtPosition(file, code.indexOf(text))!.displayParts).replace(/\s+/g, ' ')
  const offered = (text: string) =>
    editor.getCompletionsAtPosition(file, code.indexOf(text), {})!.entries.map(({ name }) => name)

  test('shows the record and the input of a collection with a schema, and nothing of the schema itself', () => {
    const typeOf = (name: string) => hover(`${name}: z.`).replace(`const ${name}: `, '')
    expect(hover('cards = ')).toBe(`const cards: LocalRecord<${typeOf('card')}, ${typeOf('input')}>`)
    expect(hover('named = ')).toBe('const named: LocalRecord<Card, Card>')
  })

  test('offers fields and paths', () => {
    expect(offered('/*create*/')).toContain('position')
    expect(offered('/*order*/')).toContain('meta.priority')
    expect(offered('/*hook*/')).toContain('column')
  })
})
