import { storageUsage } from 'localrecord'
import { type ReactElement, useCallback } from 'react'
import { type Collection, countOf, messageOf, nameOf } from './sources.js'
import { usePolled } from './use-polled.js'

function describeUsage(collection: Collection): string {
  const { storage, namespace = 'lr' } = collection.options
  if (storage && 'doc' in storage) return `${nameOf(collection)} is kept in a Yjs document, in IndexedDB.`
  // To measure it would parse every record, again and again.
  if (storage && 'flush' in storage) return `${nameOf(collection)} is kept in IndexedDB.`
  if (storage && !('getItem' in storage)) return `${nameOf(collection)} is kept in a Yjs document.`
  try {
    const { total, collections } = storageUsage(storage)
    const used =
      collections.find((usage) => usage.name === collection.name && usage.namespace === namespace)?.characters ?? 0
    return `${nameOf(collection)} uses ${countOf(used, 'character')}. Its whole storage holds ${total.toLocaleString('en')}.`
  } catch (error) {
    return messageOf(error)
  }
}

export function Usage({ collection }: { readonly collection: Collection }): ReactElement {
  // Measuring reads every key, so it is not done for each write.
  const [text] = usePolled(
    useCallback(() => describeUsage(collection), [collection]),
    3000,
  )
  return <p className="lri-quiet">{text}</p>
}
