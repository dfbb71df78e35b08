import type { Doc } from 'yjs'
import type { DocumentStorage } from '../transaction/database.js'
import { pageWide } from '../transaction/page-wide.js'

/** A document has one storage, as two would not hear each other's writes. */
export const documents: WeakMap<Doc, DocumentStorage> = /* @__PURE__ */ pageWide(
  'documents',
  /* @__PURE__ */ new WeakMap(),
)
