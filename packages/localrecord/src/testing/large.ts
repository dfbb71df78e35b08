import { vi } from 'vitest'
import { type CollectionOptions, LocalRecord } from '../index.js'
import { staticTable } from '../static/index.js'
import type { Site } from './site.js'

export const seed = staticTable('notes', { welcome: { a: 0, b: 0 } })

/** A new tab of an app with one seeded collection on `largeStorage`. */
export async function openNotes(site: Site, options: CollectionOptions<any> = {}) {
  const onError = vi.fn()
  const page = await site.openLarge({ onError })
  const { storage } = page
  const notes = new LocalRecord<any>('notes', { storage, seed, allowDuplicates: true, onError, ...options })
  return { ...page, notes, onError, errors: () => onError.mock.calls.map(([{ name }]) => name) }
}

export type NotesTab = Awaited<ReturnType<typeof openNotes>>

/** Delivers all, stores all, and gives what each tab and a new one then show. */
export async function shownByAll(site: Site, tabs: readonly NotesTab[], options?: CollectionOptions<any>) {
  site.browser.settle()
  for (const { storage } of [...tabs, ...tabs]) await storage.flush()
  return [...tabs, await openNotes(site, options)].map(({ notes }) => notes.all())
}

/** Keeps a tab from connecting to IndexedDB, as a freeze does, until the function that it gives is called. */
export function freeze({ tab }: NotesTab): () => void {
  tab.window.dispatchEvent(new Event('freeze'))
  return () => void tab.window.dispatchEvent(new Event('resume'))
}
