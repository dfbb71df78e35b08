import { describeIssues, messageOf, ValidationError } from '../errors.js'

type Reason = 'unreadable' | 'invalid' | 'newer'

/** Why a stored record cannot be used. */
export class Damage extends Error {
  readonly reason: Reason

  constructor(reason: Reason, cause: unknown) {
    super(cause instanceof ValidationError ? describeIssues(cause.errors) : messageOf(cause), { cause })
    this.reason = reason
  }
}

/** Runs one step of reading a record, and gives whatever it throws this reason. */
export function damagedAs<V>(reason: Reason, step: () => V): V {
  try {
    return step()
  } catch (error) {
    throw error instanceof Damage ? error : new Damage(reason, error)
  }
}
