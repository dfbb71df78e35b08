/** Gives `value` if it is one of `known`, and otherwise says what `option` takes. */
export function oneOf<Name extends string>(option: string, value: string | undefined, known: readonly Name[]): Name {
  const found = known.find((name) => name === value)
  if (found === undefined) throw new Error(`${option} takes ${known.join(', ')}; not ${value}`)
  return found
}

/** The same for a list with commas. No list means all of them. */
export function someOf<Name extends string>(
  option: string,
  list: string | undefined,
  known: readonly Name[],
): readonly Name[] {
  return list?.split(',').map((value) => oneOf(option, value, known)) ?? known
}

export function count(option: string, value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new Error(`${option} takes a count; not ${value}`)
  return Number(value)
}
