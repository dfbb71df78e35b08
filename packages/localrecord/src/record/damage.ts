import { describeIssues, type Issue, messageOf, ValidationError } from '../errors.js'

type Reason = 'unreadable' | 'invalid' | 'newer'

/** Why a stored record cannot be used. */
export class Damage extends Error {
  readonly reason: Reason

  constructor(reason: Reason, cause: unknown) {
    super(cause instanceof ValidationError ? describeIssues(cause.errors) : messageOf(cause), { cause })
    this.reason = reason
  }
}

/** What reading a record threw, as the reasons to refuse a write of it. */
export function issuesOf({ cause, message }: Error): readonly Issue[] {
  return cause instanceof ValidationError ? cause.errors : [{ path: [], code: 'invalid', message }]
}
