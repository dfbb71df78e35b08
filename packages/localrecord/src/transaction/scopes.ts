import { pageWide } from './page-wide.js'

/** Runs a function under some condition, such as an undo history's `ignore`. */
export type Scope = <R>(act: () => R) => R

/** The scopes that the code in progress runs in, each with whether it has been carried to a later moment. */
const scopes = /* @__PURE__ */ pageWide('scopes', /* @__PURE__ */ new Map<Scope, boolean>())

/** Runs `act`, and gives its result and whether it has left work for later that stays in the scope. */
export function offerScope<R>(scope: Scope, act: () => R): { result: R; isCarried: boolean } {
  scopes.set(scope, false)
  try {
    return { result: act(), isCarried: scopes.get(scope)! }
  } finally {
    scopes.delete(scope)
  }
}

/** A function for later, which runs `act` in the scopes of now. */
export function carryScopes<R>(act: () => R): () => R {
  let carried = act
  for (const scope of scopes.keys()) {
    const inner = carried
    scopes.set(scope, true)
    carried = () => scope(inner)
  }
  return carried
}
