import { join } from 'node:path'
import ts from 'typescript5'
import { expect, test } from 'vitest'
import { read, ROOT } from './harness/examples.js'

const ENTRIES = {
  localrecord: 'localrecord/dist/index.d.ts',
  'localrecord/static': 'localrecord/dist/static/index.d.ts',
  'localrecord/indexeddb': 'localrecord/dist/entries/indexeddb.d.ts',
  'localrecord/large': 'localrecord/dist/entries/large.d.ts',
  'localrecord/backend': 'localrecord/dist/entries/backend.d.ts',
  'localrecord/files': 'localrecord/dist/entries/files.d.ts',
  'localrecord/yjs': 'localrecord/dist/entries/yjs.d.ts',
  'localrecord-react': 'localrecord-react/dist/index.d.ts',
  'localrecord-react/inspector': 'localrecord-react/dist/inspector/index.d.ts',
}
const pathOf = (file: string) => join(ROOT, 'packages', file)
const program = ts.createProgram(Object.values(ENTRIES).map(pathOf), {
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  types: [],
})
const checker = program.getTypeChecker()
const printer = ts.createPrinter({ removeComments: true })

const hasTag = (node: ts.Node, tag: string) => ts.getJSDocTags(node).some(({ tagName }) => tagName.text === tag)
const declarationsOf = (symbol?: ts.Symbol) =>
  (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? []
const membersOf = (node: ts.ClassDeclaration) =>
  node.members.filter((member) => !hasTag(member, 'internal') && !member.getText().startsWith('#'))

const exported = Object.entries(ENTRIES).flatMap(([entry, file]) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(pathOf(file))!)!)
    .map((symbol) => ({ entry, name: symbol.name, nodes: declarationsOf(symbol) })),
)

/** The exported declarations, and those of ours that they mention, as a user's editor can reach them. */
const reachable = new Set<ts.Node>(exported.flatMap(({ nodes }) => nodes))
for (const declaration of reachable) {
  const visit = (node: ts.Node): void => {
    if (hasTag(node, 'internal')) return
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isExpressionWithTypeArguments(node)
        ? node.expression
        : undefined
    for (const found of name ? declarationsOf(checker.getSymbolAtLocation(name)) : []) {
      if (!ts.isTypeParameterDeclaration(found) && !found.getSourceFile().fileName.includes('node_modules'))
        reachable.add(found)
    }
    node.forEachChild(visit)
  }
  visit(declaration)
}

function print(node: ts.Node): string {
  const shown = ts.isClassDeclaration(node)
    ? ts.factory.updateClassDeclaration(
        node,
        node.modifiers,
        node.name,
        node.typeParameters,
        node.heritageClauses,
        membersOf(node),
      )
    : node
  return printer.printNode(ts.EmitHint.Unspecified, shown, node.getSourceFile()).replace(/^(export )?(declare )?/, '')
}
const declarations = [...reachable].map(print).sort()

test('the public API is the one that was promised', async () => {
  const names = exported.map(({ entry, name }) => `${entry}: ${name}`).sort()
  await expect(`${names.join('\n')}\n\n${declarations.join('\n')}\n`).toMatchFileSnapshot('golden/api.txt')
})

test('it has no any', () => {
  expect(declarations.filter((text) => /\bany\b/.test(text))).toEqual([])
})

test('each public call has an example', () => {
  const calls = [...reachable].flatMap<ts.Node>((node) =>
    ts.isClassDeclaration(node)
      ? membersOf(node).filter(ts.isMethodDeclaration)
      : ts.isFunctionDeclaration(node)
        ? node
        : [],
  )
  const lacking = calls.filter((call) => {
    const { name } = call as ts.MethodDeclaration
    return (
      ts.isIdentifier(name) &&
      !declarationsOf(checker.getSymbolAtLocation(name)).some((overload) => hasTag(overload, 'example'))
    )
  })
  expect(lacking.map(print)).toEqual([])
  expect(calls.length).toBeGreaterThan(60)
})

test('each export is in the reference', () => {
  expect(exported.filter(({ name }) => !read('docs/api.md').includes(`\`${name}\``)).map(({ name }) => name)).toEqual(
    [],
  )
})

test.each(['index.js', 'inspector/index.js'])("localrecord-react's %s keeps its 'use client' line", (file) => {
  expect(read(`packages/localrecord-react/dist/${file}`)).toMatch(/^'use client'/)
})
