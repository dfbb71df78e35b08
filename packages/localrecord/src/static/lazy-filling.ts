import { refuse } from '../errors.js'
import { type Attributes, isArray, prototypeOf, put, recordTypeKey } from '../values/objects.js'
import { freezeAll, isLocked } from './frozen-locker.js'
import { entriesOf, isBranch, LazyValue } from './lazy-value.js'
import { behindView, parentView, type Place } from './parent-view.js'
import { survey } from './survey.js'

interface Settings {
  readonly allowsTree: boolean
  readonly parentKey: string
}

/** A copy that is still to be filled. */
interface Job {
  readonly source: object
  readonly place: Place
  /** The copies made on this visit to the source's cycle. */
  readonly copies: Copies
}

type Copies = Pick<WeakMap<object, Attributes>, 'get' | 'set'>

/** An object with `lazy` values has one copy, whichever records hold it. */
const sharedCopies: Copies = new WeakMap()

/** The lazy values being worked out, outermost first. */
const resolving = new Set<Place>()

function pathOf(place: Place): string {
  const keys: string[] = []
  for (let step: Place | undefined = place; step; step = step.above) keys.push(String(step.key))
  return keys.reverse().join('.')
}

/**
 * Fills one record. An object that leads to no lazy value is used as it is, as the default filler would. One that leads
 * to a `lazyTree` is copied for each place where it stands, together with the objects that it forms a cycle with.
 */
export function fillLazily(root: Attributes, input: object, { allowsTree, parentKey }: Settings): void {
  const table = (root as Record<symbol, string>)[recordTypeKey]!
  const jobs: Job[] = []

  function requireTree(): void {
    if (!allowsTree) refuse(table, 'lazyTree needs makeLazyFiller({ lazyTree: true }).')
  }

  /** What stands for `value` under `key` of the object at `above`. A copy is filled by `work`. */
  function take(value: unknown, key: PropertyKey, above: Place, holder?: Job): unknown {
    if (!isBranch(value) || behindView(value)) return behindView(value) ?? value
    const { needsCopy, needsPlace, cycle } = survey(value)
    if (!needsCopy) return value
    if (needsPlace) requireTree()
    const isInCycle = holder && survey(holder.source).cycle === cycle
    const copies = !needsPlace ? sharedCopies : isInCycle ? holder.copies : new Map<object, Attributes>()
    let object = copies.get(value)
    if (!object) {
      object = (isArray(value) ? [] : Object.create(prototypeOf(value))) as Attributes
      copies.set(value, object)
      jobs.push({ source: value, place: { object, key, above }, copies })
    }
    return object
  }

  function define(place: Place, key: PropertyKey, value: unknown, holder?: Job): void {
    if (!(value instanceof LazyValue)) return put(place.object, key as string, take(value, key, place, holder))
    if (value.kind === 'lazyTree') requireTree()
    Object.defineProperty(place.object, key, { enumerable: true, get: getter(value, key, place) })
  }

  /** A list rather than recursion, as a chain of objects may be longer than the stack. */
  function work(): void {
    for (let next = 0; next < jobs.length; next++) {
      const job = jobs[next]!
      for (const key of Reflect.ownKeys(job.source)) {
        const descriptor = Object.getOwnPropertyDescriptor(job.source, key)!
        if (descriptor.enumerable && 'value' in descriptor) define(job.place, key, descriptor.value, job)
        else Object.defineProperty(job.place.object, key, descriptor)
      }
    }
    jobs.length = 0
  }

  function resolve(value: unknown, key: PropertyKey, place: Place): unknown {
    if (!(value instanceof LazyValue)) return value
    if (value.kind === 'lazy') return resolve(value.resolve(), key, place)
    requireTree()
    return resolve(value.resolve(parentView(place, parentKey, key), root), key, place)
  }

  function getter(value: LazyValue, key: PropertyKey, place: Place): () => unknown {
    const self: Place = { object: place.object, key, above: place }
    let result: { value: unknown } | undefined
    return () => {
      if (!result) {
        if (resolving.has(self)) {
          const steps = [...resolving]
          const cycle = [...steps.slice(steps.indexOf(self)), self].map(pathOf)
          refuse(table, `lazy values form a cycle: ${cycle.join(' -> ')}. Make one of them a plain value.`)
        }
        resolving.add(self)
        try {
          const taken = take(resolve(value, key, place), key, place)
          work()
          result = { value: taken }
        } finally {
          resolving.delete(self)
        }
      }
      // On every read, since the first may have come before the lock.
      if (isLocked(place.object)) freezeAll([result.value])
      return result.value
    }
  }

  const top: Place = { object: root, key: String(root.id) }
  for (const [key, value] of entriesOf(input)) define(top, key, value)
  work()
}
