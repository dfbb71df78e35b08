import { type Issue, ValidationError } from '../errors.js'
import type { AnyRecord, Attributes } from '../values/objects.js'
import type { Save } from './types.js'

/** The second step of `create` and `edit`. `check` and `write` throw a `ValidationError` for what a user can correct. */
export function saver(check: (id: unknown) => object, write: (id: unknown) => AnyRecord): Save<Attributes> {
  function run<R>(step: (id: unknown) => R, id: unknown): R {
    try {
      const result = step(id)
      save.errors = []
      return result
    } catch (error) {
      if (error instanceof ValidationError) save.errors = error.errors
      throw error
    }
  }

  function runOrFalse<R>(step: (id: unknown) => R, id: unknown): R | false {
    try {
      return run(step, id)
    } catch (error) {
      if (error instanceof ValidationError) return false
      throw error
    }
  }

  const save = (id?: unknown): AnyRecord | false => runOrFalse(write, id)
  save.errors = [] as readonly Issue[]
  save.isValid = (id?: unknown): boolean => !!runOrFalse(check, id)
  save.orThrow = (id?: unknown): AnyRecord => run(write, id)
  return save
}
