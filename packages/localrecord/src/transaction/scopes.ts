import { pageWide } from './page-wide.js'

/** Runs a function under some condition, such as an undo history's `ignore`. */
export type Scope = <R>(act: () => R) => R

/** The scopes that the code in progress runs in, each with whether it is claimed. */
const scopes = /* @__PURE__ */ pageWide('scopes', /* @__PURE__ */ new Map<Scope, boolean>())

/** Runs `act`, and gives its result and whether the promise that it may give is one of ours. */
export function offerScope<R>(scope: Scope, act: () => R): { result: R; isClaimed: boolean } {
  scopes.set(scope, false)
  try {
    return { result: act(), isClaimed: scopes.get(scope)! }
  } finally {
    scopes.delete(scope)
  }
}

/** For a call that gives a promise, and makes no later write that the scopes of now should have seen. */
export function claimScopes(): void {
  for (const scope of scopes.keys()) scopes.set(scope, true)
}

/** A function for later, which runs `act` in the scopes of now. */
export function carryScopes<R>(act: () => R): () => R {
  claimScopes()
  let carried = act
  for (const scope of scopes.keys()) {
    const inner = carried
    carried = () => scope(inner)
  }
  return carried
}
