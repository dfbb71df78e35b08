import type { Doc, Transaction } from 'yjs'
import { messageOf } from '../../errors.js'

/** Yjs does not recover from a listener of one of these that throws: it emits no update ever again. */
const FATAL_EVENTS = new Set(['afterTransactionCleanup', 'update', 'updateV2', 'subdocs'])

/**
 * Gives the function that throws if a write to the document would reach nobody.
 * `onUpdate` hears each update ahead of the document's listeners, so that none of them can keep it away.
 * Yjs makes updates only while the document has a listener for them, which the caller must see to.
 */
export function watchHealth(doc: Doc, onUpdate?: (update: Uint8Array, transaction: Transaction) => void): () => void {
  // Older versions of Yjs have no `isDestroyed`. They drop the listeners that every document starts with.
  let isDestroyed = (doc.isDestroyed as boolean | undefined) ?? doc._observers.size === 0
  let failure: { readonly cause: unknown } | undefined
  doc.on('destroy', () => (isDestroyed = true))

  // There is no event for such a throw, and it may come in a transaction that is not ours.
  const emit = doc.emit.bind(doc) as (name: string, parameters: unknown[]) => void
  doc.emit = (name: string, parameters: unknown[]) => {
    try {
      if (name === 'update') onUpdate?.(parameters[0] as Uint8Array, parameters[3] as Transaction)
      emit(name, parameters)
    } catch (cause) {
      if (FATAL_EVENTS.has(name)) failure = { cause }
      throw cause
    }
  }

  return () => {
    if (isDestroyed) throw new Error('its Y.Doc was destroyed')
    if (!failure) return
    const reason = messageOf(failure.cause)
    throw new Error(
      `a listener of its Y.Doc threw "${reason}", after which Yjs passes no write on. Reload the page`,
      failure,
    )
  }
}
