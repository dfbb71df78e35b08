import type { StandardSchemaV1 } from '@standard-schema/spec'
import { describeIssues, type Issue, refuse } from '../errors.js'
import { type Attributes, isObject } from './objects.js'

export type Verdict = { readonly value: Attributes; readonly issues?: undefined } | { readonly issues: Issue[] }

/** Runs a schema on a record, which may lack its id. */
export type Check = (record: Attributes) => Verdict

/** A key that no schema describes. */
const STRANGER = 'qz'

function issueFrom({ path = [], message }: StandardSchemaV1.Issue): Issue {
  const keys = Array.from(path, (step) => (typeof step === 'object' ? step.key : step))
  return { path: keys.map((key) => (typeof key === 'number' ? key : String(key))), code: 'invalid', message }
}

/**
 * Gives the function that checks a record against a schema, which may describe `id` or leave it out.
 * The schema gets a `copy`, as it may change or freeze what it is given.
 */
export function checker(schema: StandardSchemaV1, label: string, copy: (attributes: Attributes) => unknown): Check {
  let forbidsId = false

  function check(attributes: Attributes): Verdict {
    const result = schema['~standard'].validate(copy(attributes))
    if ('then' in result) {
      // Zod answers with a promise when a check throws, too.
      result.then(undefined, () => {})
      refuse(label, 'the schema must be synchronous, and its checks must not throw. Do async checks before saving.')
    }
    if (result.issues) return { issues: Array.from(result.issues, issueFrom) }
    return isObject(result.value) ? { value: result.value } : refuse(label, 'the schema must describe an object.')
  }

  return (record) => {
    const first = forbidsId ? undefined : check(record)
    if (first && !first.issues) return first
    const { id, ...attributes } = record
    if (first) {
      // A schema with no room for an id says the same of it as of any key that it does not know.
      const issues = check({ [STRANGER]: id, ...attributes }).issues ?? []
      if (describeIssues(issues).replaceAll(STRANGER, 'id') !== describeIssues(first.issues)) return first
    }
    const verdict = check(attributes)
    forbidsId ||= !verdict.issues
    return verdict
  }
}
