import { Inspector } from 'localrecord-react/inspector'
import type { ReactElement } from 'react'
import { projects, tasks } from '../data/collections.js'
import { LABELS, PRIORITIES } from '../data/tables.js'

export default function InspectorPage(): ReactElement {
  return <Inspector sources={[tasks, projects, PRIORITIES, LABELS]} />
}
