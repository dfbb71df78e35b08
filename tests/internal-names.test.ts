import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { INTERNAL_NAMES, shortening } from '../packages/localrecord/build/internal-names.js'
import { read, ROOT } from './harness/examples.js'

function textOf(folder: string, pattern: RegExp): string {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => pattern.test(name))
  return names.map((name) => readFileSync(join(folder, name), 'utf8')).join('\n')
}

const among = (text: string, pattern: RegExp) => {
  const found = new Set(text.match(pattern))
  expect(found.size).toBeGreaterThan(5)
  return INTERNAL_NAMES.filter((name) => found.has(name))
}
/** Not a first parameter. */
const MEMBER = /(?<![(\w])\w+(?=\??[:(<])/g
/** Members of elements, cookies, plugins, media, animations and service workers, which a store has no use for. */
const UNUSED_IN_THE_PLATFORM = [
  'label',
  'prefix',
  'refresh',
  'ended',
  'caches',
  'changed',
  'entry',
  'finish',
  'waiting',
  'hidden',
]
const source = textOf(join(ROOT, 'packages/localrecord/src'), /^(?!testing)[^.]*\.ts$/)

test('no name that the build shortens is in the public API or the platform', () => {
  const platform = textOf(dirname(createRequire(import.meta.url).resolve('typescript5')), /^lib\.(es|dom).*\.d\.ts$/)
  expect(among(read('tests/golden/api.txt') + platform.replace(/\/\*[^]*?\*\//g, ''), MEMBER)).toEqual(
    UNUSED_IN_THE_PLATFORM,
  )
})

test('none is a key of what is stored or exported', () => {
  expect(among(textOf(join(ROOT, 'tests/golden/data'), /\.json$/), /\w+(?=\\*":)/g)).toEqual([])
})

// Golden data comes from the build, so a new key would be in it under its short name.
test('none is a key that the storage format specifies', () => {
  const objects = read('docs/storage-format.md').match(/`\{[^`]+\}`/g)!
  expect(among(objects.join(), /\w+/g)).toEqual([])
})

test('none is looked up as a string, which the build would not follow', () => {
  expect(among(source, /(?<=')\w+(?=' in )|(?<=\b[a-z]\w*\[')\w+(?='\])/g)).toEqual([])
})

test('each is still used, and has a short name of its own that the source does not use', () => {
  expect(among(source, /\w+/g)).toEqual(INTERNAL_NAMES)
  const short = Object.values(shortening.mangleCache)
  const used = new Set(source.match(/(?<=[\w)\]]\??\.)\w+/g))
  expect([...new Set(short)].filter((name) => name && !used.has(name))).toEqual(short)
})
