// What is stored has been through the schema already, so the schema's output cannot simply take its place:
// a transform would run twice, and the keys that only a newer schema knows would go.
import { refuse } from '../errors.js'
import { contentsOf, equal } from '../values/equal.js'
import { type Attributes, isObject, isPlain, isOpaque, kindOf, own, put } from '../values/objects.js'
import type { Check } from '../values/schema.js'
import { Column, columnOf, ELEMENT, elementsOf, hasKeys, type Step, withElements } from './column.js'
import { originsOf, pairElements } from './pairing.js'

/** One run of a schema. `stored` is the input itself when a record is read, and undefined when one is created. */
interface SchemaRun {
  readonly label: string
  readonly check: Check
  readonly stored: Attributes | undefined
  readonly input: Attributes
  readonly output: Attributes
}

type Path = readonly Step[]

function typeOf(value: unknown): string {
  return isObject(value) ? kindOf(value) : value === null ? 'null' : typeof value
}

/** Whether the schema has copied an instance or a static record into something that is no longer one. */
function isRebuilt(input: unknown, output: unknown): boolean {
  if (!isObject(input) || !isObject(output)) return false
  const isLeaf = isOpaque(input) || kindOf(input).startsWith('class')
  return isLeaf && (hasKeys(output) || (!isPlain(output) && contentsOf(output) === undefined))
}

/** Moves the first element of each list to its end, for the lists that lie within `depth` others. */
function rotate(value: unknown, depth: number): unknown {
  if (hasKeys(value)) return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, rotate(part, depth)]))
  const elements = elementsOf(value)
  if (!elements?.length) return value
  return withElements(
    value,
    depth ? elements.map((part) => rotate(part, depth - 1)) : [...elements.slice(1), elements[0]],
  )
}

/** The schema's output, but with the input wherever that is a stored value which the change has no bearing on. */
export function reconcile({ label, check, stored, input: record, output: result }: SchemaRun): Attributes {
  const isRead = stored === record
  const outputFor = (attributes: Attributes | undefined): Column =>
    new Column(() => {
      const verdict = attributes && check(attributes)
      return verdict && !verdict.issues ? [verdict.value] : []
    })
  const asStored = columnOf(stored ? [stored] : [])
  const ofInput = columnOf([result])
  const ofOutput = outputFor(result)
  const ofStored = outputFor(stored)
  const ofInputAgain = outputFor(record)
  const ofRotated = new Map<string, Column>()
  /** Where the input was kept against the schema, and where a value was derived anew. */
  const kept: Path[] = []
  const derived: Path[] = []

  const at = (root: Column, path: Path): Column => path.reduce((column, step) => column.at(step), root)
  const isStable = (path: Path): boolean => at(ofInput, path).checksum === at(ofOutput, path).checksum

  function refuseField([field]: Path): never {
    return refuse(
      label,
      `cannot change "${field}" without transforming stored values twice. Give its elements ids, or use a schema that can run twice.`,
    )
  }

  /** Tries the schema on the list turned by one place. One that refuses that, as for a tuple, has fixed places. */
  function keepsOrder(output: unknown, path: Path): boolean {
    const field = path[0] as string
    const depth = path.filter((step) => step === ELEMENT).length
    const name = `${depth} ${field}`
    if (!ofRotated.has(name)) ofRotated.set(name, outputFor({ ...record, [field]: rotate(own(record, field), depth) }))
    const trial = ofRotated.get(name)!
    return !trial.values.length || at(trial, path).count(rotate(output, 0)) > 0
  }

  /** Whether the schema does the same to this value in the stored record, so that the change is not the reason. */
  function isRepeated(input: unknown, output: unknown, path: Path): boolean {
    const before = at(ofStored, path)
    return before.count(output) > 0 && !(before.count(input) && isStable(path))
  }

  /** Whether the schema leaves this key out of the stored record too, so that the change is not the reason. */
  function isUnknown(path: Path): boolean {
    return at(ofStored, path).values.length < at(asStored, path).values.length
  }

  function merge(input: unknown, output: unknown, origins: Column, path: Path): unknown {
    if (equal(input, output) || isRebuilt(input, output)) return input
    // Such as text to a Date: the value was stored before that transform existed.
    if (typeOf(input) !== typeOf(output)) return output
    const isPassedBack = !isRead && origins.count(input) > 0
    if (isPassedBack && isRepeated(input, output, path)) {
      kept.push(path)
      return input
    }
    if (hasKeys(input)) return mergeObject(input, output as Attributes, origins, path)
    if (elementsOf(input)) return mergeList(input, output, origins, path)
    if (isRead) return input
    if (!isPassedBack || isStable(path)) return output
    // Nothing shows that the change led to it if the stored record is invalid, or the schema uses a clock or chance.
    if (!ofStored.values.length || !at(ofInputAgain, path).count(output)) return input
    derived.push(path)
    return output
  }

  function mergeObject(input: Attributes, output: Attributes, origins: Column, path: Path): Attributes {
    const merged: Attributes = {}
    for (const key of Object.keys(stored ? { ...input, ...output } : output)) {
      if (Object.hasOwn(output, key))
        put(merged, key, merge(own(input, key), output[key], origins.at(key), [...path, key]))
      else if (isRead || (origins.at(key).values.length && (!path.length || isUnknown([...path, key]))))
        put(merged, key, input[key])
    }
    return merged
  }

  function mergeList(input: unknown, output: unknown, storedLists: Column, path: Path): unknown {
    const inputs = elementsOf(input)!
    const outputs = elementsOf(output)!
    const inner: Path = [...path, ELEMENT]
    const origins = isRead ? inputs.map(() => storedLists) : originsOf(inputs, storedLists)
    const sources = pairElements(inputs, outputs, {
      changed: isRead ? 0 : inputs.filter((element, i) => !origins[i]!.count(element)).length,
      isStable: (key) => isStable(key === undefined ? inner : [...inner, key]),
      keepsOrder: () => keepsOrder(output, path),
    })
    const unpaired = new Set(inputs.keys())
    const inStoredOrder = [...inputs]
    const inSchemaOrder = outputs.map((element, i) => {
      const source = sources[i]
      if (source === undefined) return element
      unpaired.delete(source)
      return (inStoredOrder[source] = merge(inputs[source], element, origins[source]!, inner))
    })
    const isExplained = !sources.includes(undefined)
    if (isRead) {
      // An object that the schema has dropped may lack a field, and nothing says what it would have been given.
      const isComplete = isExplained && ![...unpaired].some((i) => hasKeys(inputs[i]))
      return isComplete || !isStable(path) ? withElements(input, inStoredOrder) : output
    }
    if (!isExplained && !isStable(inner) && [...unpaired].some((i) => origins[i]!.values.length)) refuseField(path)
    return withElements(input, inSchemaOrder)
  }

  const merged = mergeObject(record, result, asStored, [])
  // A derived value may have been worked out from one that was transformed twice.
  if (derived[0] && !kept.every(isStable)) refuseField(derived[0])
  return merged
}
