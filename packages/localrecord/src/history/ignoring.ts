import { page, type StagedWrite } from '../transaction/page.js'
import { offerScope } from '../transaction/scopes.js'
import { requireSynchronous } from '../transaction/transaction.js'
import { isFunction, isObject } from '../values/objects.js'

/** Knows the writes that were made under one history's `ignore`. */
export class Ignoring {
  readonly #writes = new WeakSet<StagedWrite>()
  #depth = 0
  #commits = 0

  /** Call with each commit, as it is stored. */
  notice(writes: readonly StagedWrite[]): void {
    if (!this.#depth || !writes.length) return
    this.#commits++
    for (const write of writes) this.#writes.add(write)
  }

  has(write: StagedWrite): boolean {
    return this.#writes.has(write)
  }

  run<R>(fn: () => R): R {
    requireSynchronous('ignore', fn)
    // Inside a transaction, the commit comes after `fn` has returned.
    const writes = page.transaction?.writes ?? []
    const start = writes.length
    const commits = this.#commits
    this.#depth++
    try {
      const { result, isClaimed } = offerScope((later) => this.run(later), fn)
      // A call that throws must have changed nothing.
      const hasWritten = isClaimed || this.#commits > commits || writes.length > start
      if (!hasWritten && isObject(result) && isFunction(result.then)) requireSynchronous('ignore', result)
      return result
    } finally {
      this.#depth--
      for (const write of writes.slice(start)) this.#writes.add(write)
    }
  }
}
