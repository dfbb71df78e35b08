/** Why a record was refused. */
type IssueCode = 'id_taken' | 'duplicate' | 'invalid' | 'not_unique' | 'missing_reference'

/** One reason that a record was refused. `path` leads to the field, and is empty for the whole record. */
export interface Issue {
  readonly path: (string | number)[]
  readonly code: IssueCode
  readonly message: string
}

/** A call was given something it cannot work with. */
export class ArgumentError extends Error {
  override readonly name = 'ArgumentError'
}

/** No record matches the one given to `get`, `update`, `replace` or `destroy`. */
export class RecordNotFoundError extends ReferenceError {
  override readonly name = 'RecordNotFoundError'
}

/** `update` was given a field that the record does not have. */
export class UnknownPropertyError extends Error {
  override readonly name = 'UnknownPropertyError'
}

/** A record was refused. `errors` holds each reason. */
export class ValidationError extends Error {
  override readonly name = 'ValidationError'
  readonly errors: readonly Issue[]

  constructor(collection: string, errors: readonly Issue[]) {
    super(`${collection}: nothing was changed. Correct this: ${describeIssues(errors)}`)
    this.errors = errors
  }
}

/** A record cannot be destroyed while another refers to it. */
export class RestrictedError extends Error {
  override readonly name = 'RestrictedError'
}

/** The storage is full. Nothing was changed. */
export class QuotaError extends Error {
  override readonly name = 'QuotaError'
}

/** The storage is blocked, failing, or absent as on a server. Nothing was changed. */
export class StorageUnavailableError extends Error {
  override readonly name = 'StorageUnavailableError'
}

/** Given to `onError` when a stored record cannot be used. */
export class DamagedRecordError extends Error {
  override readonly name = 'DamagedRecordError'
}

/** What is wrong with an import file. */
type ImportFault = 'unreadable' | 'foreign' | 'newer' | 'too_deep' | 'too_large'

/** A file cannot be imported. Nothing was changed. */
export class ImportError extends Error {
  override readonly name = 'ImportError'
  readonly reason: ImportFault

  constructor(reason: ImportFault, message: string, options?: ErrorOptions) {
    super(`Nothing was imported: ${message}`, options)
    this.reason = reason
  }
}

/** Throws the `ArgumentError` for a call on `subject`, a collection or a function. */
export function refuse(subject: string, problem: string): never {
  throw new ArgumentError(`${subject}: ${problem}`)
}

/** What `act` returns, or undefined if it throws. */
export function attempt<V>(act: () => V): V | undefined {
  try {
    return act()
  } catch {
    return undefined
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

export function describeIssues(issues: readonly Issue[]): string {
  return issues.map(({ path, message }) => `${path.join('.') || 'record'}: ${message}`).join('; ')
}

/** For a call where an ignored argument, such as conditions, would give a wrong answer or destroy too much. */
export function refuseExtra(subject: string, call: string, extra: unknown): void {
  if (extra !== undefined) refuse(subject, `${call} was given more than it takes. Refine with query().where().`)
}

/** What messages call a collection. */
export function labelOf(name: string): string {
  return name || 'LocalRecord'
}

export function refuseMissing(label: string, id: unknown): never {
  throw new RecordNotFoundError(`${label}: there is no record "${String(id)}". Check with find().`)
}
