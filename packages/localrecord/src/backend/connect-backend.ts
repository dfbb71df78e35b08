import type { AnyCollection } from '../collection/any-collection.js'
import { openCollection } from '../collection/sources.js'
import { attempt, refuse } from '../errors.js'
import { isServer } from '../stores/web/web-storage.js'
import { outboxes as connected } from '../transaction/connected.js'
import { page } from '../transaction/page.js'
import { type Attributes, ensure, type Id, isArray, isFunction, isId, isPlain } from '../values/objects.js'
import { databaseStorageOf } from './commits.js'
import { describeAll } from './describing.js'
import { Listing } from './listing.js'
import { Outbox } from './outbox.js'
import { recordChanges } from './recording.js'
import { discard, retry } from './resolving.js'
import { Runner } from './runner.js'
import type { Backend, BackendConnection, BackendOptions } from './types.js'

const SUBJECT = 'connectBackend'
const DEFAULT_MS = 30_000

const isHandler = (value: unknown): boolean => value === undefined || isFunction(value)
const isDuration = (value: unknown): boolean => typeof value === 'number' && value > 0

function outboxFor(connection: unknown, options: BackendOptions): Outbox {
  const { collection, push, pull, ...others } = isPlain(connection) ? connection : { connection }
  if (Object.keys(others).length || ![push, pull].every(isHandler))
    refuse(SUBJECT, 'each item must be { collection, push, pull }, with functions for those two.')
  const table = openCollection(collection, SUBJECT)
  if (table.options.seed) refuse(table.label, 'a collection with seeds can have no backend. Have the server give them.')
  if (attempt(() => table.buffer.store.replicated))
    refuse(table.label, 'a Yjs document syncs by itself, and can have no backend. Use a largeStorage.')
  return new Outbox(table, connection as BackendConnection<Attributes>, options)
}

/** An earlier backend of the collection, as from before a hot reload, gives way. */
function enlist(outbox: Outbox): void {
  const buffer = attempt(() => outbox.table.buffer)
  if (!buffer) return
  const ofStore = ensure(connected, buffer.store, () => new Map()) as Map<string, Outbox>
  const earlier = ofStore.get(buffer.prefix)
  if (earlier !== outbox) earlier?.retire?.()
  ofStore.set(buffer.prefix, outbox)
}

/**
 * Keeps collections in step with the app's own server. From now on each change to them is recorded, offline too, until
 * the server has accepted it or it is listed as rejected. Call it where the collections are declared.
 *
 * @example
 * const backend = connectBackend([
 *   { collection: projects, pull: async () => ({ all: await (await fetch('/api/projects')).json() }) },
 * ])
 * backend.start()
 */
export function connectBackend<const Records extends readonly unknown[]>(
  connections: { readonly [I in keyof Records]: BackendConnection<Records[I]> },
  options: BackendOptions = {},
): Backend {
  const given = (isPlain(options) ? options : { options }) as BackendOptions
  const { pullEvery = DEFAULT_MS, timeout = DEFAULT_MS, existing = 'send', onError, ...others } = given
  if (
    Object.keys(others).length ||
    ![pullEvery, timeout].every(isDuration) ||
    !['send', 'drop'].includes(existing) ||
    !isHandler(onError)
  )
    refuse(SUBJECT, "the options are pullEvery and timeout, in milliseconds; existing, 'send' or 'drop'; and onError.")
  if (!isArray(connections) || !connections.length) refuse(SUBJECT, 'pass an array of { collection, push, pull }.')
  const outboxes = connections.map((connection) => outboxFor(connection, given))
  if (new Set(outboxes.map(({ name }) => name)).size < outboxes.length) refuse(SUBJECT, 'two collections share a name.')

  const listing = new Listing(outboxes)
  const runner = new Runner(outboxes, { pullEvery, timeout })
  for (const outbox of outboxes) {
    outbox.retire = () => runner.retire()
    outbox.tidy = () => runner.amend(() => {})
  }
  const takeUp = (): void => {
    outboxes.forEach(enlist)
    runner.takeUp()
  }
  takeUp()
  page.beforeCommit = recordChanges

  const outboxNamed = (collection: AnyCollection | string, id: Id): Outbox => {
    const name = (collection as Partial<AnyCollection> | undefined)?.name ?? collection
    const outbox = outboxes.find((each) => each.name === name)
    return outbox && isId(id) ? outbox : refuse(SUBJECT, 'pass one of its collections, or the name of one, and an id.')
  }
  const amending =
    (act: typeof discard) =>
    async (collection: AnyCollection | string, id: Id): Promise<void> => {
      const outbox = outboxNamed(collection, id)
      return runner.amend(() => act(outbox, String(id), outboxes))
    }
  const needsBrowser = (outbox: Outbox): boolean => !outbox.table.options.storage || !!databaseStorageOf(outbox)

  return Object.freeze({
    get pending() {
      return listing.lists.pending
    },
    get rejected() {
      return listing.lists.rejected
    },
    get status() {
      return runner.status
    },
    get error() {
      return runner.error
    },
    get lastPulledAt() {
      return listing.lastPulledAt
    },
    start() {
      if (isServer() && outboxes.some(needsBrowser)) return
      // It may have given way: StrictMode makes a store twice, and keeps the first.
      takeUp()
      runner.start()
    },
    stop: () => runner.stop(),
    sync: () => runner.sync(),
    changeOf: (collection: AnyCollection | string, id: Id) =>
      describeAll(outboxNamed(collection, id), String(id)) as never,
    retry: amending(retry),
    discard: amending(discard),
    subscribe: (listener: () => void) => runner.subscribe(listener),
  })
}
