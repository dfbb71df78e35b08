// Remembers, for every tab, whether the planner has left localStorage for IndexedDB.

/** `moving` is written first, so that the next start finishes a move that a closed tab left half done. */
export type Home = 'local' | 'moving' | 'moved'

const KEY = 'planner-home'

export function readHome(): Home {
  try {
    const stored = localStorage.getItem(KEY)
    return stored === 'moving' || stored === 'moved' ? stored : 'local'
  } catch {
    // Site data is blocked.
    return 'local'
  }
}

export function writeHome(home: Home): void {
  if (home === 'local') localStorage.removeItem(KEY)
  else localStorage.setItem(KEY, home)
}

/** For a tab that still runs on localStorage, where the data no longer is. */
export function reloadOnceMoved(): void {
  // A page in the back/forward cache gets no storage event.
  for (const name of ['storage', 'pageshow']) addEventListener(name, () => readHome() === 'moved' && location.reload())
}
