import { refuse } from '../errors.js'
import { type AnyRecord, ensure, isArray, isObject, kindOf } from '../values/objects.js'
import { byValue } from './by-value.js'
import type { PathIfKnown } from './field-types.js'
import { reader } from './plan.js'

/** The letters that people type without their stroke or ligature, and that Unicode does not take apart. */
const PLAIN_LETTERS: Record<string, string> = {
  ł: 'l',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ŧ: 't',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
  ς: 'σ',
  '’': "'",
}
const SPECIAL_LETTER = /[łøđðħŧæœþς’]/g
/** Accents, but not the marks that make another kana. */
const ACCENT = /(?![\u3099\u309a])(?=\p{Mn})\p{Diacritic}/gu

function fold(text: string): string {
  // By way of upper case, where ß is SS.
  const lower = text.normalize('NFKD').toLowerCase().toUpperCase().toLowerCase()
  return lower.replace(ACCENT, '').replace(SPECIAL_LETTER, (letter) => PLAIN_LETTERS[letter]!)
}

function foldValue(value: unknown): string {
  if (typeof value === 'string') return fold(value)
  const isList = isArray(value) || (isObject(value) && kindOf(value) === 'Set')
  return isList
    ? [...(value as Iterable<unknown>)].map((item) => (typeof item === 'string' ? fold(item) : '')).join('\n')
    : ''
}

interface Folded {
  /** Kept because a model's getter may give another. */
  readonly value: unknown
  readonly text: string
  /** What was read after it last time. Each search reads in much the same order, and this is quicker than a lookup. */
  next?: Folded
}

/** By field, then by record. */
const folded = new Map<string, WeakMap<object, Folded>>()

function foldedReader(field: string): (record: AnyRecord) => string {
  const read = reader(field)
  const cache = ensure(folded, field, () => new WeakMap())
  let last: Folded = { value: undefined, text: '' }
  return (record) => {
    const value = read(record)
    if (last.value === value) return last.text
    let known = last.next
    if (!known || known.value !== value) {
      known = cache.get(record)
      if (!known || known.value !== value) cache.set(record, (known = { value, text: foldValue(value) }))
      last.next = known
    }
    return (last = known).text
  }
}

type Searchable = string | readonly (string | null | undefined)[] | ReadonlySet<string>

/**
 * A condition for a search box: every word of `text` occurs in one of the fields, whatever the case or accents.
 * Arrays of strings count, and blank text matches all. Apart from a query, `search<Task>(…)` checks the fields.
 *
 * @example
 * tasks.where(search('eclair', ['title', 'labelIds']))
 */
export function search<T>(
  text: string,
  fields: NoInfer<readonly PathIfKnown<T, Searchable>[]>,
): (record: T) => boolean {
  if (typeof text !== 'string') refuse('search', `the text must be a string, not ${String(text)}.`)
  if (!isArray(fields) || !fields.length || !fields.every((field) => typeof field === 'string')) {
    refuse('search', "pass an array of one or more fields, such as ['title'].")
  }
  const words = fold(text).split(/\s+/).filter(Boolean)
  return byValue(['search', words, fields], () => {
    const readers = fields.map(foldedReader)
    return (record: T) => {
      // Loops by index, as this runs for every record at every keystroke, often before the engine has compiled it.
      for (let i = 0; i < words.length; i++) {
        let field = 0
        while (!readers[field]!(record as AnyRecord).includes(words[i]!)) if (++field === readers.length) return false
      }
      return true
    }
  })
}
