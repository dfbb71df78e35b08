import type { AnyRecord, Attributes } from '../values/objects.js'
import type { Check } from '../values/schema.js'

/** Whether a schema has a place for a field that `changes` brings and the record does not have yet. */
export function isKnownField(check: Check, record: AnyRecord, changes: Attributes, field: string): boolean {
  // The merged record decides, as it may be another variant of a union. But it may be invalid for another reason:
  // then the schema shows that it knows the field by refusing nonsense there, or by keeping it with no other change.
  const trials = [changes, { ...changes, [field]: NaN }, { [field]: changes[field] }]
  const isShown = trials.some((trial) => {
    const verdict = check({ ...record, ...trial })
    return verdict.issues ? verdict.issues.some(({ path }) => path[0] === field) : Object.hasOwn(verdict.value, field)
  })
  if (isShown) return true
  // A variant that cannot do without its new fields shows nothing while one of them is wrong. Its issues say more.
  const failing = check({ ...record, ...changes }).issues?.map(({ path }) => path[0])
  const sound = Object.entries(changes).filter(([key]) => Object.hasOwn(record, key) && !failing?.includes(key))
  return !!failing && !!check({ ...record, ...Object.fromEntries(sound) }).issues
}
