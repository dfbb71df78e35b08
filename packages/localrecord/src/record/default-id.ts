import { ValidationError } from '../errors.js'
import { type AnyRecord, type Attributes, type Id, isId } from '../values/objects.js'
import type { Check, Verdict } from '../values/schema.js'

const blamesId = (verdict: Verdict | undefined): boolean => !!verdict?.issues?.some(({ path }) => path[0] === 'id')

/** The id that a schema supplies for a record that has only a random one so far, if it supplies any. */
export function defaultId(check: Check, record: AnyRecord, label: string): Id | undefined {
  const { id: _, ...attributes } = record
  const attempt = (trial: Attributes): Verdict | undefined => {
    try {
      return check(trial)
    } catch {
      // It is a transform that counts on an id.
      return undefined
    }
  }
  const idFrom = (verdict: Verdict | undefined): unknown => (verdict?.issues ? undefined : verdict?.value.id)

  const verdict = attempt(attributes)
  // The random id must not take a share of the blame, where the schema would have supplied another.
  if (verdict?.issues && !blamesId(verdict) && blamesId(check(record))) throw new ValidationError(label, verdict.issues)
  const id = idFrom(verdict)
  if (!isId(id)) return undefined
  // `catch` and coercion make an id of anything, and always the same one. That is no default.
  const isMadeUp = isId(idFrom(attempt({ id: null, ...attributes }))) && idFrom(attempt(attributes)) === id
  return isMadeUp ? undefined : id
}
