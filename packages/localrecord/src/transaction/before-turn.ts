import { pageWide } from './page-wide.js'

/** What `exclusive` awaits before its work: for each open storage that needs it, a read of all that other tabs have written. */
export const beforeTurn = /* @__PURE__ */ pageWide('before turn', /* @__PURE__ */ new Set<() => Promise<void>>())
