import { useRecord } from 'localrecord-react'
import { lazy, type ReactElement, Suspense, useState } from 'react'
import { projects } from './data/collections.js'
import { hasJustMoved } from './data/move.js'
import { sync } from './data/storage.js'
import icon from './icon.svg'
import { ProjectHeading } from './projects/project-heading.js'
import { ProjectList } from './projects/project-list.js'
import { NewTask } from './tasks/new-task.js'
import { TaskBrowser } from './tasks/task-browser.js'
import { DataTools } from './tools/data-tools.js'
import { Notices } from './tools/notices.js'
import { SyncState } from './tools/sync-state.js'
import { UndoKeys } from './tools/undo-keys.js'
import { Dialog } from './ui/dialog.js'

const InspectorPage = lazy(() => import('./tools/inspector-page.js'))

export function App(): ReactElement {
  const [projectId, setProjectId] = useState<string | null>(null)
  const [isInspecting, setInspecting] = useState(false)
  const [showsData, setShowsData] = useState(hasJustMoved)
  // Null for "All tasks", and also once this tab or another deletes the project.
  const project = useRecord(projects, projectId)

  return (
    <>
      <header className="bar">
        <h1>
          <img src={icon} alt="" width="26" height="26" /> Planner
        </h1>
        {sync && <SyncState sync={sync} />}
        <div className="row">
          <button onClick={() => window.open(location.href, '_blank', 'noopener')}>Second tab</button>
          <button onClick={() => setShowsData(true)}>Your data</button>
          <button aria-pressed={isInspecting} onClick={() => setInspecting(!isInspecting)}>
            Inspector
          </button>
        </div>
      </header>
      <main>
        <Notices />
        <UndoKeys />
        <Suspense>{isInspecting && <InspectorPage />}</Suspense>
        {/* Hidden rather than unmounted, which would drop what was typed. */}
        <div className="planner" hidden={isInspecting}>
          <ProjectList selected={project?.id ?? null} onSelect={setProjectId} />
          <section className="tasks" aria-label="Tasks">
            <ProjectHeading project={project} />
            <NewTask projectId={project?.id ?? null} />
            <TaskBrowser projectId={project?.id ?? null} isHidden={isInspecting} />
          </section>
        </div>
      </main>
      {showsData && (
        <Dialog title="Your data" onClose={() => setShowsData(false)}>
          <DataTools />
        </Dialog>
      )}
    </>
  )
}
