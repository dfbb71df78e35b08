import type { StandardSchemaV1 } from '@standard-schema/spec'
import { type Issue, refuse } from '../errors.js'
import { type AnyRecord, type Attributes, isObject } from './objects.js'

export type Verdict = { readonly value: Attributes; readonly issues?: undefined } | { readonly issues: Issue[] }

function issueFrom({ path = [], message }: StandardSchemaV1.Issue): Issue {
  const keys = Array.from(path, (step) => (typeof step === 'object' ? step.key : step))
  return { path: keys.map((key) => (typeof key === 'number' ? key : String(key))), code: 'invalid', message }
}

/** Gives the function that checks a record against a schema, which may describe `id` or leave it out. */
export function checker(schema: StandardSchemaV1, label: string): (record: AnyRecord) => Verdict {
  let forbidsId = false

  function check(attributes: Attributes): Verdict {
    const result = schema['~standard'].validate(attributes)
    if ('then' in result) {
      // Zod answers with a promise when a check throws, too.
      result.then(undefined, () => {})
      refuse(label, 'the schema must be synchronous, and its checks must not throw. Do async checks before saving.')
    }
    if (result.issues) return { issues: Array.from(result.issues, issueFrom) }
    return isObject(result.value) ? { value: result.value } : refuse(label, 'the schema must describe an object.')
  }

  return (record) => {
    const { id, ...attributes } = record
    // The id goes last, so that a schema that names only the first unknown key names another before it.
    const withId = forbidsId ? undefined : check({ ...attributes, id })
    if (withId && !withId.issues) return withId
    const without = check(attributes)
    // A schema with no room for an id objects to the key whatever it holds, and to any other unknown key too.
    const objects = (extra: Attributes): boolean =>
      (check({ ...attributes, ...extra }).issues?.length ?? 0) > (without.issues?.length ?? 0)
    forbidsId ||= objects({ id: undefined }) && objects({ 'id?': id })
    return forbidsId ? without : withId!
  }
}
