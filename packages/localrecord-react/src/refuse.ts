import { ArgumentError } from 'localrecord'

/** Throws for a hook that was given something other than `expected`. */
export function refuse(expected: string): never {
  throw new ArgumentError(`localrecord-react: pass ${expected}.`)
}
