import { type Issue, ValidationError } from '../errors.js'
import type { AnyRecord, Attributes } from '../values/objects.js'
import type { Save } from './types.js'

/** The second step of `create` and `edit`. `check` and `write` throw a `ValidationError` for what a user can correct. */
export function saver(check: (id: unknown) => object, write: (id: unknown) => AnyRecord): Save<Attributes> {
  let refusal: ValidationError | undefined

  function run<R>(step: (id: unknown) => R, id: unknown): R | false {
    try {
      const result = step(id)
      save.errors = []
      return result
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error
      save.errors = (refusal = error).errors
      return false
    }
  }

  const save = (id?: unknown): AnyRecord | false => run(write, id)
  save.errors = [] as readonly Issue[]
  save.isValid = (id?: unknown): boolean => !!run(check, id)
  save.orThrow = (id?: unknown): AnyRecord => {
    const record = save(id)
    if (!record) throw refusal!
    return record
  }
  return save
}
