/** State that two copies of the library share, as after a hot reload. What it holds changes only with the number here. */
export function pageWide<V>(name: string, initial: V): V {
  return ((globalThis as Record<symbol, unknown>)[Symbol.for(`localrecord.3.${name}`)] ??= initial) as V
}
