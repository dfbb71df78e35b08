// A schema does not say which element of a list became which. This file finds that out, from evidence alone.
import { equal } from '../values/equal.js'
import { type Attributes, ensure, isPlain, own } from '../values/objects.js'
import { groupByValue } from '../values/value-map.js'
import { type Column, columnOf, ELEMENT } from './column.js'

/** What is known of one list that went through the schema. */
interface Clues {
  /** How many of the inputs are new or edited. */
  readonly changed: number
  /** Whether a second run of the schema leaves this key of the elements, or with no key all of them, as it is. */
  readonly isStable: (key?: string) => boolean
  /** Whether the schema is shown to keep the list in the order that it is given. */
  keepsOrder(): boolean
}

/** For each output, the index of the input that it came from. Undefined where nothing shows that. */
export function pairElements(inputs: unknown[], outputs: unknown[], clues: Clues): (number | undefined)[] {
  const sources: (number | undefined)[] = outputs.map(() => undefined)
  const inputsLeft = new Set(inputs.keys())
  const outputsLeft = new Set(outputs.keys())

  function pair(input: number, output: number): void {
    sources[output] = input
    inputsLeft.delete(input)
    outputsLeft.delete(output)
  }

  /** Pairs the elements that share a mark. Where several do, only if it cannot matter which is which. */
  function pairBy(markOf: (element: unknown) => unknown): void {
    const inputGroups = groupByValue(inputsLeft, (i) => markOf(inputs[i]))
    const outputGroups = groupByValue(outputsLeft, (i) => markOf(outputs[i]))
    const areTwins = (list: unknown[], group: number[]): boolean => group.every((i) => equal(list[i], list[group[0]!]))
    for (const first of outputsLeft) {
      const mark = markOf(outputs[first])
      const from = inputGroups.get(mark) ?? []
      const to = outputGroups.get(mark)
      if (mark === undefined || to?.[0] !== first || to.length > from.length) continue
      if (areTwins(inputs, from) || (to.length === from.length && areTwins(outputs, to))) {
        to.forEach((output, i) => pair(from[i]!, output))
      }
    }
  }

  if (clues.isStable('id')) pairBy(idOf)
  if (outputsLeft.size && clues.isStable()) pairBy((element) => [element])
  if (outputsLeft.size && [...inputs, ...outputs].every(isPlain)) {
    const keys = untouchedKeys(inputs, outputs, clues)
    pairBy((element) => keys.map((key) => own(element as Attributes, key)))
  }
  if (!outputsLeft.size || inputs.length !== outputs.length) return sources
  if (outputsLeft.size === 1) pair([...inputsLeft][0]!, [...outputsLeft][0]!)
  else if (clues.keepsOrder()) return [...inputs.keys()]
  return sources
}

function idOf(element: unknown): unknown {
  return isPlain(element) ? element.id : undefined
}

/** The keys that every element has, and that the schema hands on as they are for those that were stored before. */
function untouchedKeys(inputs: unknown[], outputs: unknown[], { changed, isStable }: Clues): string[] {
  const given = columnOf(inputs)
  const made = columnOf(outputs)
  return Object.keys(outputs[0] as Attributes).filter((key) => {
    const before = given.at(key)
    const altered = made.at(key).values.filter((value) => !before.count(value))
    return before.values.length === inputs.length && altered.length <= changed && isStable(key)
  })
}

/**
 * For each element of a changed list, the stored elements that it may have been made from: its equal, else the one
 * with its id, else those that have left the list. A new element has none, unless some have left.
 */
export function originsOf(elements: unknown[], storedLists: Column): Column[] {
  const stored = storedLists.at(ELEMENT)
  // This list's own origin is not known, so neither is which elements have left it.
  if (storedLists.values.length !== 1) return elements.map(() => stored)
  const given = columnOf(elements)
  const gone = stored.values.filter((old) => stored.count(old) > given.count(old))
  const goneById = groupByValue(gone, idOf)
  const origins = new Map<unknown[] | undefined, Column>()
  return elements.map((element) => {
    if (stored.count(element)) return columnOf([element])
    const candidates = goneById.get(idOf(element))
    return ensure(origins, candidates, () => columnOf(candidates ?? []))
  })
}
