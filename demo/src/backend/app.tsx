import { useBackend } from 'localrecord-react'
import { type ReactElement, useState } from 'react'
import icon from '../icon.svg'
import { Toasts } from '../ui/toasts.js'
import { backend } from './collections.js'
import { Failure } from './failure.js'
import { NewTask } from './new-task.js'
import { Rejections } from './rejections.js'
import { TaskList } from './task-list.js'

export function App(): ReactElement {
  const { pending, rejected, error, lastPulledAt } = useBackend(backend)
  const [isPaused, setPaused] = useState(false)
  // By `error`, not `status`: that changes with every round, and a screen reader would say so each time.
  const words = [
    (isPaused || error) && 'Offline',
    pending.length && `${pending.length} pending`,
    rejected.length && `${rejected.length} rejected`,
  ]
  const state = words.filter(Boolean).join(', ') || (lastPulledAt ? 'Synced' : 'Connecting')

  function togglePause(): void {
    if (isPaused) backend.start()
    else backend.stop()
    setPaused(!isPaused)
  }

  return (
    <div className="shared-list">
      <header className="bar">
        <h1>
          <img src={icon} alt="" width="26" height="26" /> Shared list
        </h1>
        <output className="sync" data-state={state} aria-label="Connection">
          {state}
        </output>
        <div className="row">
          <button aria-pressed={isPaused} onClick={togglePause}>
            Work offline
          </button>
        </div>
      </header>
      <main className="tasks">
        <p className="hint">
          Open this page in another browser, or in a private window, and the two lists meet. Add a title twice, and the
          server refuses it.
        </p>
        {error && !isPaused && <Failure error={error} />}
        <NewTask />
        <Rejections />
        <TaskList />
        <Toasts />
      </main>
    </div>
  )
}
