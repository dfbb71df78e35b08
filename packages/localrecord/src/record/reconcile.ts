// What is stored has been through the schema already, so the schema's output cannot simply take its place:
// a transform would run twice, and the keys that only a newer schema knows would go.
import { refuse } from '../errors.js'
import { contentsOf, equal } from '../values/equal.js'
import { type Attributes, isObject, isOpaque, kindOf, listOf, own, put } from '../values/objects.js'
import { removesField } from '../values/schema.js'
import { type Column, columnOf, ELEMENT, elementsOf, hasKeys, withElements } from './column.js'
import { type Evidence, evidenceFor, type Path, type SchemaRun } from './evidence.js'
import { originsOf, pairElements } from './pairing.js'

/** One value of a record, before the schema and after. */
interface Part {
  readonly input: unknown
  readonly output: unknown
  /** The stored values that the input may have been made from. */
  readonly origins: Column
  readonly path: Path
}

interface Case extends Evidence {
  readonly label: string
  readonly asStored: Column
  readonly isRead: boolean
  /** Where the input was kept against the schema, and where a value was derived anew. */
  readonly kept: Path[]
  readonly derived: Path[]
}

type Rule = readonly [applies: (part: Part, run: Case) => boolean, settle: (part: Part, run: Case) => unknown]

/** For each part, the first rule that applies says what to store. */
const RULES: readonly Rule[] = [
  [isLeftAlone, keepInput],
  [isRebuilt, keepInput],
  [isConverted, takeOutput],
  [isTransformedAgain, overruleSchema],
  [isObjectPart, mergeObject],
  [isListPart, mergeList],
  [isOnlyRead, keepInput],
  [isSafeToTransform, takeOutput],
  [isDerived, takeDerived],
]

/** The schema's output, but with the input wherever that is a stored value which the change has no bearing on. */
export function reconcile(label: string, given: SchemaRun): Attributes {
  const { stored, input, output } = given
  const asStored = columnOf(listOf(stored))
  const run: Case = { ...evidenceFor(given), label, asStored, isRead: stored === input, kept: [], derived: [] }
  const merged = mergeObject({ input, output, origins: asStored, path: [] }, run)
  // A derived value may have been worked out from one that was transformed twice.
  if (run.derived[0] && !run.kept.every(run.isStable)) refuseField(run.derived[0], run)
  return merged
}

/** Where no rule applies, nothing shows that the change led to the output. */
function merge(part: Part, run: Case): unknown {
  const settle = RULES.find(([applies]) => applies(part, run))?.[1] ?? keepInput
  return settle(part, run)
}

function isLeftAlone({ input, output }: Part): boolean {
  return equal(input, output)
}

/** The schema has copied an instance or a static record into something that is no longer one. */
function isRebuilt({ input, output }: Part): boolean {
  if (!isObject(input) || !isObject(output)) return false
  const isLeaf = isOpaque(input) || kindOf(input).startsWith('class')
  return isLeaf && (hasKeys(output) || contentsOf(output) === undefined)
}

/** Such as text to a Date, or nothing to a default: the value is new, or was stored before that transform existed. */
function isConverted({ input, output }: Part): boolean {
  const typeOf = (value: unknown): string => (isObject(value) ? kindOf(value) : typeof value)
  return typeOf(input) !== typeOf(output)
}

/** It was passed back as it is stored, and the schema does the same to it there, so the change is not the reason. */
function isTransformedAgain({ input, output, origins, path }: Part, run: Case): boolean {
  const before = run.before.at(...path)
  return (
    !run.isRead && origins.count(input) > 0 && before.count(output) > 0 && !(before.count(input) && run.isStable(path))
  )
}

function isObjectPart({ input }: Part): boolean {
  return hasKeys(input)
}

function isListPart({ input }: Part): boolean {
  return !!elementsOf(input)
}

function isOnlyRead(_: Part, run: Case): boolean {
  return run.isRead
}

/** It is new, or the transform can run twice. */
function isSafeToTransform({ input, origins, path }: Part, run: Case): boolean {
  return !origins.count(input) || run.isStable(path)
}

/** The change has led to it. Nothing shows that if the schema gave no such part before, or uses a clock or chance. */
function isDerived({ output, path }: Part, run: Case): boolean {
  return run.before.at(...path).values.length > 0 && run.again.at(...path).count(output) > 0
}

function keepInput({ input }: Part): unknown {
  return input
}

function takeOutput({ output }: Part): unknown {
  return output
}

function overruleSchema({ input, path }: Part, run: Case): unknown {
  run.kept.push(path)
  return input
}

function takeDerived({ output, path }: Part, run: Case): unknown {
  run.derived.push(path)
  return output
}

function mergeObject(part: Part, run: Case): Attributes {
  const { input, output, origins, path } = part as Part & Record<'input' | 'output', Attributes>
  const merged: Attributes = {}
  for (const key of Object.keys(run.stored ? { ...input, ...output } : output)) {
    const inner = { input: own(input, key), output: output[key], origins: origins.at(key), path: [...path, key] }
    if (Object.hasOwn(output, key)) put(merged, key, merge(inner, run))
    else if (outlastsSchema(inner, run)) put(merged, key, inner.input)
  }
  return merged
}

/** A stored key that the schema leaves out stays, unless the change is the reason. */
function outlastsSchema({ origins, path }: Part, run: Case): boolean {
  if (run.isRead || !origins.values.length) return run.isRead
  const isUnknown = run.before.at(...path).values.length < run.asStored.at(...path).values.length
  // An update only merges, so it keeps the fields of the variant that the record has left.
  return isUnknown || (path.length === 1 && !removesField(run.schema, path[0] as string, run))
}

function mergeList({ input, output, origins: storedLists, path }: Part, run: Case): unknown {
  const { isRead } = run
  const inputs = elementsOf(input)!
  const outputs = elementsOf(output)!
  const inner: Path = [...path, ELEMENT]
  const origins = isRead ? inputs.map(() => storedLists) : originsOf(inputs, storedLists)
  const sources = pairElements(inputs, outputs, {
    changed: isRead ? 0 : inputs.filter((element, i) => !origins[i]!.count(element)).length,
    isStable: (key) => run.isStable(key === undefined ? inner : [...inner, key]),
    keepsOrder: () => run.keepsOrder(path, output),
  })
  const unpaired = new Set(inputs.keys())
  const inStoredOrder = [...inputs]
  const inSchemaOrder = outputs.map((element, i) => {
    const source = sources[i]
    if (source === undefined) return element
    unpaired.delete(source)
    const part = { input: inputs[source], output: element, origins: origins[source]!, path: inner }
    return (inStoredOrder[source] = merge(part, run))
  })
  const isExplained = !sources.includes(undefined)
  if (isRead) {
    // An object that the schema has dropped may lack a field, and nothing says what it would have been given.
    const isComplete = isExplained && ![...unpaired].some((i) => hasKeys(inputs[i]))
    return isComplete || !run.isStable(path) ? withElements(input, inStoredOrder) : output
  }
  if (!isExplained && !run.isStable(inner) && [...unpaired].some((i) => origins[i]!.values.length))
    refuseField(path, run)
  return withElements(input, inSchemaOrder)
}

function refuseField([field]: Path, { label }: Case): never {
  return refuse(
    label,
    `cannot change "${field}" without transforming stored values twice. Give its elements ids, or a schema that can run twice.`,
  )
}
