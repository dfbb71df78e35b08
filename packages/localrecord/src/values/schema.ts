// Runs a schema, and asks it the questions that Standard Schema has no call for.
import type { StandardSchemaV1 } from '@standard-schema/spec'
import { attempt, describeIssues, type Issue, refuse } from '../errors.js'
import { equal } from './equal.js'
import { type Attributes, type Id, isId, isObject, pick } from './objects.js'

export type Verdict =
  | { readonly value: Attributes; readonly issues?: undefined }
  | { readonly value?: undefined; readonly issues: Issue[] }

/** Makes what a schema is given, as it may change or freeze that. `stored` is the record as it is stored, if it is. */
type Lend = (attributes: Attributes, stored: Attributes | undefined) => unknown

/** Keys that look like `id`, and of which no schema describes both. */
const STRANGERS = ['qz', 'jx']

function issueFrom({ path = [], message }: StandardSchemaV1.Issue): Issue {
  const keys = Array.from(path, (step) => (isObject(step) ? step.key : step))
  return { path: keys.map((key) => (typeof key === 'number' ? key : String(key))), code: 'invalid', message }
}

function blames(verdict: Verdict | undefined, field: string): boolean {
  return !!verdict?.issues?.some(({ path }) => path[0] === field)
}

function filled(fields: readonly string[], value: unknown): Attributes {
  return Object.fromEntries(fields.map((field) => [field, value]))
}

/** A collection's or a static table's schema, which may describe `id` or leave it out. */
export class Schema {
  readonly #standard: StandardSchemaV1
  readonly #label: string
  readonly #lend: Lend
  /** What the last record showed. It only spares the next one some runs. */
  #hasRoomForId = true

  constructor(standard: StandardSchemaV1, label: string, lend: Lend) {
    this.#standard = standard
    this.#label = label
    this.#lend = lend
  }

  /** The verdict on a record that the app has given or stored. It throws what the schema does. */
  check(record: Attributes, stored?: Attributes): Verdict {
    const run = (attributes: Attributes): Verdict | undefined => attempt(() => this.#run(attributes, stored))
    const first = run(this.#hasRoomForId ? record : withoutId(record))
    if (first?.value) return first

    const attributes = withoutId(record)
    const withId = run(record)
    // A schema with no room for an id says the same of it as of any key that it does not know.
    function isTreatedAsId(stranger: string): boolean {
      if (stranger in record) return isTreatedAsId(stranger + stranger)
      const complaint = (verdict: Verdict | undefined): string | undefined =>
        verdict && describeIssues(verdict.issues ?? []).replaceAll(stranger, 'id')
      return complaint(withId) === complaint(run({ [stranger]: record.id, ...attributes }))
    }
    const verdict = !withId?.value && STRANGERS.some(isTreatedAsId) ? run(attributes) : undefined
    this.#hasRoomForId = !verdict?.value
    return verdict ?? withId ?? this.#run(record, stored)
  }

  /** The verdict on a record that we have made up. The app's code need not expect that, so a throw is no evidence. */
  probe(record: Attributes, stored?: Attributes): Verdict | undefined {
    return attempt(() => this.check(record, stored))
  }

  #run(attributes: Attributes, stored: Attributes | undefined): Verdict {
    const result = this.#standard['~standard'].validate(this.#lend(attributes, stored))
    if ('then' in result) {
      // Zod answers with a promise when a check throws, too.
      result.then(undefined, () => {})
      refuse(this.#label, 'the schema must be synchronous, and its checks must not throw.')
    }
    if (result.issues) return { issues: Array.from(result.issues, issueFrom) }
    return isObject(result.value) ? { value: result.value } : refuse(this.#label, 'the schema must describe an object.')
  }
}

function withoutId({ id: _, ...attributes }: Attributes): Attributes {
  return attributes
}

/**
 * The id that a schema supplies for a record that has only a random one so far. Where it would supply one but for
 * other faults, it gives those, as the random id must not take a share of the blame.
 */
export function defaultId(schema: Schema, record: Attributes): Id | Issue[] | undefined {
  const attributes = withoutId(record)
  const verdict = schema.probe(attributes)
  if (verdict?.issues && !blames(verdict, 'id') && blames(schema.probe(record), 'id')) return verdict.issues
  const id = verdict?.value?.id
  if (!isId(id)) return undefined
  // `catch` and coercion make an id of anything, and always the same one. That is no default.
  const isMadeUp =
    isId(schema.probe({ id: null, ...attributes })?.value?.id) && schema.probe(attributes)?.value?.id === id
  return isMadeUp ? undefined : id
}

/** One of the fields that `changes` adds to a record, for which the schema is shown to have no place. */
export function unknownField(
  schema: Schema,
  { record, changes, added }: { record: Attributes; changes: Attributes; added: string[] },
): string | undefined {
  let suspects = added
  /** A schema knows each field that it keeps or finds fault with. */
  function tryOut(trial: Attributes): Verdict | undefined {
    const verdict = suspects.length ? schema.probe({ ...record, ...trial }, record) : undefined
    suspects = suspects.filter((field) => !Object.hasOwn(verdict?.value ?? {}, field) && !blames(verdict, field))
    return verdict
  }

  // The merged record decides, as it may be another variant of a union.
  const merged = tryOut(changes)
  // For as long as it shows more, as a schema may stop at its first issue.
  for (let count = 0; count !== suspects.length;) {
    count = suspects.length
    tryOut({ ...changes, ...filled(suspects, NaN) })
  }
  const suspected = (): Attributes => pick(changes, (field) => suspects.includes(field))
  // A form may also send a field of the variant that the record leaves.
  tryOut(suspected())
  if (merged?.value) return suspects[0]
  // It is refused either way, so the rest only picks the error. Without what is wrong, the schema may show more.
  const sound = pick(changes, (field) => Object.hasOwn(record, field) && !blames(merged, field))
  const isPassed = (trial: Attributes): boolean => !!tryOut({ ...sound, ...trial })?.value
  if (isPassed(suspected())) return suspects[0]
  // A strict schema refuses any strange key, whatever it holds. Another has refused a value.
  return isPassed({}) && !isPassed(filled(STRANGERS, 0)) && !isPassed(filled(suspects, undefined))
    ? suspects[0]
    : undefined
}

/**
 * Whether a schema that keeps a field of `stored`, and leaves it out of `input`, does so on purpose. If not, the
 * field only belongs to another variant.
 */
export function removesField(
  schema: Schema,
  field: string,
  { stored = {}, input }: { stored: Attributes | undefined; input: Attributes },
): boolean {
  const valueFrom = (value: unknown): unknown => schema.probe({ ...stored, [field]: value }, stored)?.value?.[field]
  const made = valueFrom(stored[field])
  // It is the schema's own if that makes it whatever the field holds: the same each time, or by a clock or chance.
  const isDerived = [NaN, {}, undefined]
    .map(valueFrom)
    .every((other) => other !== undefined && (equal(made, other) || !equal(made, valueFrom(stored[field]))))
  return isDerived || blames(schema.probe({ ...input, [field]: NaN }, stored), field)
}
