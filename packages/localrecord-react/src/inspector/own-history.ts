import { transaction, type UndoHistory, undoHistory } from 'localrecord'
import { createContext, useEffect, useState } from 'react'
import { type Collection, nameOf } from './sources.js'

const PHRASES = { create: 'creation in', edit: 'edit of', mend: 'repair of', destroy: 'removal from' }

export type Step =
  | { readonly kind: keyof typeof PHRASES; readonly collection: Collection }
  | { readonly kind: 'import' }

/** Runs a write as one step of the inspector's history. */
export type AsStep = (step: Step, write: () => unknown) => void

export interface OwnHistory {
  readonly history: UndoHistory
  readonly asStep: AsStep
}

export const AsStepContext = createContext<AsStep>((_, write) => void write())

/** Such as: edit of tasks. */
function labelOf(step: Step): string {
  return step.kind === 'import' ? 'import' : `${PHRASES[step.kind]} ${nameOf(step.collection)}`
}

function ownHistory(collections: readonly Collection[]): OwnHistory {
  const history = undoHistory(collections, { groupsOnly: true })
  return {
    history,
    asStep(step, write) {
      // The app's subscribers hear after the transaction, so what they write in turn stays out of the group.
      transaction(() => {
        const end = history.group(labelOf(step))
        try {
          write()
        } finally {
          end()
        }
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
