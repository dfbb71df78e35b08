import { refuse } from '../errors.js'
import { LifeCycle } from '../stores/indexeddb/life-cycle.js'
import { isFunction, isPlain, isString } from '../values/objects.js'

interface Options {
  readonly onError?: ((error: unknown) => void) | undefined
}

/** Checks the name and the options that `caller` was given for a database. */
export function lifeCycleFor(caller: string, name: string, options: Options): LifeCycle {
  const { onError = console.error, ...others } = (isPlain(options) ? options : { options }) as Options
  if (!isString(name) || !name || !isFunction(onError as unknown) || Object.keys(others).length)
    refuse(caller, 'pass a name, and as an option only onError, a function.')
  return new LifeCycle(name, onError)
}
