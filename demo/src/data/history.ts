import { undoHistory } from 'localrecord'
import { projects, tasks } from './collections.js'

/** Each write of this tab is a step. An undo never takes back what another tab or device did. */
export const history = undoHistory([projects, tasks])
