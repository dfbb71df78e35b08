import { LocalRecord, transaction, type UndoHistory, undoHistory } from 'localrecord'
import { createContext, useEffect, useState } from 'react'
import type { Collection } from './sources.js'

/** Runs a write to `collection` as one step of the inspector's history. */
export type AsStep = (collection: Collection, write: () => unknown) => void

export interface OwnHistory {
  readonly history: UndoHistory
  readonly asStep: AsStep
}

export const AsStepContext = createContext<AsStep>((_, write) => void write())

/**
 * A history of the collections themselves would record the app's writes too. But a step is the whole of a commit
 * that touches a listed collection, so this one lists only an empty collection in each storage, which `asStep` touches.
 */
function ownHistory(collections: readonly Collection[]): OwnHistory {
  const storages = new Set(collections.map(({ options }) => options.storage))
  const markers = new Map(
    [...storages].map((storage) => [
      storage,
      new LocalRecord('steps', { namespace: 'localrecord-inspector', storage }),
    ]),
  )
  return {
    history: undoHistory([...markers.values()]),
    asStep(collection, write) {
      const marker = markers.get(collection.options.storage)!
      transaction(() => {
        write()
        marker.destroy(marker.create({}).orThrow())
      })
    },
  }
}

/** The history of the inspector's own edits, until it unmounts or gets other collections. None before it mounts. */
export function useOwnHistory(given: readonly Collection[]): OwnHistory | undefined {
  // The array is mostly written inline, so it is compared by its elements.
  const [collections, setCollections] = useState(given)
  if (given.length !== collections.length || given.some((item, i) => item !== collections[i])) setCollections(given)

  const [own, setOwn] = useState<OwnHistory>()
  useEffect(() => {
    const started = collections.length ? ownHistory(collections) : undefined
    // oxlint-disable-next-line react/set-state-in-effect -- A history listens to the page, so a render must not start one.
    setOwn(started)
    return started?.history.stop
  }, [collections])
  return own
}
