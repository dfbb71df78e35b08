import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

export const ROOT = join(import.meta.dirname, '../..')
const EXAMPLES = join(ROOT, 'tests/.examples')

export const PAGES = [
  'README.md',
  'packages/localrecord/README.md',
  'packages/localrecord-react/README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
]

export const read = (path: string): string => readFileSync(join(ROOT, path), 'utf8')

export function blocksOf(page: string): { title: string | undefined; code: string }[] {
  return [...read(page).matchAll(/^```tsx?(?: title=(\S+))?\n([^]*?)^```/gm)].map(([, title, code]) => ({
    title,
    code: code!,
  }))
}

/** Writes a module where the packages that the examples import can be found, and gives its path. */
export function writeExample(name: string, code: string): string {
  mkdirSync(EXAMPLES, { recursive: true })
  writeFileSync(join(EXAMPLES, name), code)
  return join(EXAMPLES, name)
}

/** The recipes of a page, which are modules of their own. */
export function writeRecipes(page: string): string[] {
  return blocksOf(page).flatMap(({ title, code }) => (title ? writeExample(title, code) : []))
}
