import { messageOf, refuse } from '../errors.js'
import { type AnyRecord, isPlain } from '../values/objects.js'
import { byValue } from './by-value.js'
import type { PathIfKnown } from './field-types.js'
import { reader } from './plan.js'

/** The options of `alphabetical`. */
export interface AlphabeticalOptions {
  /** The default is `asc`. */
  readonly direction?: 'asc' | 'desc' | undefined
  /** Whose alphabet to follow, such as `sv`. The default is the browser's. */
  readonly locale?: string | readonly string[] | undefined
}

function collatorFor(locale: AlphabeticalOptions['locale']): Intl.Collator {
  try {
    return new Intl.Collator(locale, { numeric: true })
  } catch (error) {
    return refuse('alphabetical', `"${String(locale)}" is no locale (${messageOf(error)}). Use one such as 'en-GB'.`)
  }
}

/**
 * An order for text as people expect it: whatever the case or accents, with `Item 2` before `Item 10`, and null last.
 * Apart from a query, `alphabetical<Task>(…)` checks the field.
 *
 * @example
 * tasks.query().order(alphabetical('title', { direction: 'desc' }))
 */
export function alphabetical<T>(
  field: NoInfer<PathIfKnown<T, string>>,
  options: AlphabeticalOptions = {},
): (a: T, b: T) => number {
  if (typeof field !== 'string' || !isPlain(options))
    refuse('alphabetical', "name a field, as in alphabetical('title', { direction: 'desc' }).")
  const { direction = 'asc', locale, ...others } = options as AlphabeticalOptions
  if (Object.keys(others).length || (direction !== 'asc' && direction !== 'desc')) {
    refuse('alphabetical', "the options are locale and direction, which is 'asc' or 'desc'.")
  }
  return byValue(['alphabetical', field, direction, locale && String(locale)], () => {
    const collator = collatorFor(locale)
    const read = reader(field)
    const sign = direction === 'asc' ? 1 : -1
    return (first: T, second: T) => {
      const a = read(first as AnyRecord) as string | null | undefined
      const b = read(second as AnyRecord) as string | null | undefined
      return a == null || b == null ? Number(a == null) - Number(b == null) : sign * collator.compare(a, b)
    }
  })
}
