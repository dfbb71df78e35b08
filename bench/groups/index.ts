import { backend } from './backend.js'
import { churn } from './churn.js'
import { cold } from './cold.js'
import { everyday } from './everyday.js'
import { files } from './files.js'
import { flat } from './flat.js'
import type { Group } from './group.js'
import { growth } from './growth.js'
import { include } from './include.js'
import { indexedDb } from './indexeddb.js'
import { largeCreate } from './large-create.js'
import { largeUpdate } from './large-update.js'
import { linearWork } from './linear.js'
import { live } from './live.js'
import { otherTab } from './other-tab.js'
import { realistic } from './realistic.js'
import { undo } from './undo.js'

/** In the report's order. A group listed here can be run, reported and profiled. */
export const GROUPS = {
  realistic,
  flat,
  growth,
  'large-update': largeUpdate,
  'large-create': largeCreate,
  include,
  live,
  everyday,
  undo,
  linear: linearWork,
  cold,
  'other-tab': otherTab,
  churn,
  indexeddb: indexedDb,
  files,
  backend,
} satisfies Record<string, Group>
export type GroupName = keyof typeof GROUPS

export const GROUP_NAMES = Object.keys(GROUPS) as GroupName[]
