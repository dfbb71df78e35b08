import { checkIntegrity, type Damaged, type Id, type Issue, repair } from 'localrecord'
import { useCallback, useEffect, useState } from 'react'
import type { Collection, Values } from './sources.js'
import { usePolled } from './use-polled.js'

/** What an invalid record holds, and why it is refused. */
export interface Invalid {
  readonly attributes: Values
  readonly issues: readonly Issue[]
}

interface Explained extends Damaged {
  readonly message: string | undefined
  /** Only for a record that can be mended, and is listed or open. */
  readonly invalid: Invalid | undefined
}

/** How many damaged records are listed. */
export const LISTED = 20

function readInvalid(collection: Collection, id: Id): Invalid | undefined {
  let found: Invalid | undefined
  try {
    repair(collection, id, (attributes, issues) => {
      found = { attributes, issues }
      throw new Error('Only reading')
    })
  } catch {
    // Either our own error, which leaves the record as it is, or a refusal, as when the record has just been mended.
  }
  return found
}

function messagesOf(collection: Collection): Map<string, string> {
  try {
    const problems = checkIntegrity([collection]).filter(({ code }) => code === 'damaged')
    return new Map(problems.map(({ id, message }) => [String(id), message]))
  } catch {
    // The storage is failing. The texts that were read earlier are still worth showing.
    return new Map()
  }
}

function explain(collection: Collection, damaged: readonly Damaged[], openId: Id | undefined): Explained[] {
  if (!damaged.length) return []
  const messages = messagesOf(collection)
  return damaged.map((record, i) => {
    const isWanted = record.reason === 'invalid' && (i < LISTED || record.id === openId)
    return {
      ...record,
      message: messages.get(String(record.id)),
      invalid: isWanted ? readInvalid(collection, record.id) : undefined,
    }
  })
}

/** A collection's damaged records, with why each fails. The function returned reads them again at once. */
export function useDamage(
  collection: Collection,
  openId: Id | undefined,
): [damaged: readonly Explained[], refresh: () => void] {
  const [damaged, refresh] = usePolled(
    useCallback(() => collection.damaged(), [collection]),
    1000,
  )
  const [explained, setExplained] = useState<readonly Explained[]>([])
  // Not with every poll, since it walks all records. Not in a render, since it may notify subscribers.
  // oxlint-disable-next-line react/set-state-in-effect -- It reads the storage, which is outside React.
  useEffect(() => setExplained(explain(collection, damaged ?? [], openId)), [collection, damaged, openId])
  return [explained, refresh]
}
