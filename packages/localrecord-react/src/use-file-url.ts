import type { FileStore, StoredFile } from 'localrecord/files'
import { useMemo, useSyncExternalStore } from 'react'
import { refuse } from './refuse.js'

type Url = string | null | undefined

/**
 * A URL that is safe to show and to open: undefined while it loads, and null if there is no such file in this browser. It
 * follows the file as it comes or goes in any tab, and revokes each URL that is out of use.
 *
 * @example
 * const files = fileStore('planner')
 * const Photo = ({ file }: { file: StoredFile }) => <img src={useFileUrl(files, file) ?? undefined} alt={file.name} />
 */
export function useFileUrl(
  files: FileStore,
  file: Pick<StoredFile, 'id'> | null | undefined,
): string | null | undefined {
  if (!(files as Partial<FileStore> | undefined)?.watchUrl) refuse('a file store, and then a StoredFile')
  const id = file?.id
  const hasFile = !!file
  const [subscribe, current] = useMemo(() => {
    let url: Url = hasFile ? undefined : null
    function watch(changed: () => void): () => void {
      if (!hasFile) return () => {}
      const stop = files.watchUrl({ id: id! }, (next) => {
        url = next
        changed()
      })
      return () => {
        stop()
        url = undefined
      }
    }
    return [watch, (): Url => url] as const
  }, [files, id, hasFile])
  // A new function each time, or React 19.2 misses a URL that equals the one from before an Activity was hidden.
  return useSyncExternalStore(subscribe, () => current(), current)
}
