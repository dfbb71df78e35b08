import { refuse } from '../errors.js'
import { type AnyRecord, ensure, isArray, isObject, isPlain, isStatic, own } from '../values/objects.js'
import { byValue } from './by-value.js'
import type { SearchPath } from './field-types.js'
import { fold } from './fold.js'
import { membersOf } from './members.js'
import { reader } from './plan.js'

/** The texts and numbers that these steps lead to from a value, through any lists, each on a line of its own. */
function textAt(value: unknown, steps: readonly string[]): string {
  const members = membersOf(value)
  if (members) return members.map((member) => textAt(member, steps)).join('\n')
  if (!steps.length)
    return typeof value === 'string' || typeof value === 'bigint' || Number.isFinite(value) ? String(value) : ''
  const isEntered = isPlain(value) || (isObject(value) && isStatic(value))
  return isEntered ? textAt(own(value, steps[0]!), steps.slice(1)) : ''
}

interface Folded {
  /** What the text was made of. Kept because a model's getter may give another. */
  readonly value: unknown
  readonly text: string
}

/** By path, then by record. */
const folded = new Map<string, WeakMap<object, Folded>>()

function foldedReader(path: string): (record: AnyRecord) => string {
  const [first, ...steps] = path.split('.')
  const [readWhole, readFirst] = [reader(path), reader(first!)]
  const cache = ensure(folded, path, () => new WeakMap())
  return (record) => {
    const whole = readWhole(record)
    // Only a path that passes through a list has to be followed from its start.
    const value = whole ?? readFirst(record)
    let known = cache.get(record)
    if (!known || known.value !== value)
      cache.set(record, (known = { value, text: fold(textAt(value, value === whole ? [] : steps)) }))
    return known.text
  }
}

/**
 * A condition for a search box: every word of `text` occurs in one of the fields, whatever the case or accents.
 * Numbers and lists count, and blank text matches all. Apart from a query, `search<Task>(…)` checks the fields.
 *
 * @example
 * tasks.where(search('eclair', ['title', 'labelIds']))
 */
export function search<T>(text: string, fields: NoInfer<readonly SearchPath<T>[]>): (record: T) => boolean {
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
