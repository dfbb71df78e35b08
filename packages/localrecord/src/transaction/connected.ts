// What the rest of the library knows of `connectBackend`, which it must not import.
import { attempt, refuse } from '../errors.js'
import type { Store } from '../stores/store.js'
import { markWrites } from './automatic.js'
import { pageWide } from './page-wide.js'
import type { StagedWrite } from './page.js'

/** Among an entry's counts, this and a field's name count the times that the server has changed it. No field starts so. */
export const PULLED = '$pulled.'

interface Connected {
  readonly dropsExisting: boolean
  readonly connection: { readonly push?: unknown }
  /** Reads its notes again, and lays the changes over their records. */
  readonly tidy?: () => Promise<void>
}

/** The outbox of each connected collection, by store and then by prefix. */
export const outboxes = /* @__PURE__ */ pageWide(
  'outboxes',
  /* @__PURE__ */ new WeakMap<object, Map<string, Connected>>(),
)

/** The writes that are no change for a server. */
export const unsentWrites = /* @__PURE__ */ pageWide('unsent', /* @__PURE__ */ new WeakSet<StagedWrite>())

interface Place {
  readonly store: Store
  readonly prefix: string
}

export function unsent<R>(act: () => R): R {
  return markWrites(unsentWrites, act)
}

export function outboxOf({ store, prefix }: Place): Connected | undefined {
  return outboxes.get(store)?.get(prefix)
}

export function isConnected(place: Place): boolean {
  return !!outboxOf(place)
}

export function refuseConnected(table: { readonly label: string; readonly buffer: Place }, problem: string): void {
  // A server has no storage.
  if (attempt(() => isConnected(table.buffer))) refuse(table.label, `it has a backend, and ${problem}.`)
}

/** The field that one of an entry's counts is for. */
export function fieldCountedAs(name: string): string {
  return name.startsWith(PULLED) ? name.slice(PULLED.length) : name
}
