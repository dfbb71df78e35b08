import type { RejectedChange } from 'localrecord/backend'
import { useBackend } from 'localrecord-react'
import { type ReactElement, useRef } from 'react'
import { report } from '../data/notices.js'
import { backend, tasks } from './collections.js'

interface Props {
  readonly change: RejectedChange
  readonly onChoose: (action: 'retry' | 'discard') => void
}

function Rejection({ change: { id, reason }, onChoose }: Props): ReactElement {
  const title = backend.changeOf(tasks, id)?.record.title ?? 'a task'
  return (
    <div className="notice" role="alert">
      <p>
        <strong>The server refused a change.</strong>{' '}
        {reason === 'gone' ? `“${title}” was deleted in another browser.` : String(reason)}
      </p>
      <div className="row">
        <button aria-label={`Retry ${title}`} onClick={() => onChoose('retry')}>
          Retry
        </button>
        <button aria-label={`Discard ${title}`} onClick={() => onChoose('discard')}>
          Discard
        </button>
      </div>
    </div>
  )
}

export function Rejections(): ReactElement {
  const { rejected } = useBackend(backend)
  const section = useRef<HTMLElement>(null)
  return (
    <section ref={section} className="rejections" aria-label="Rejected changes" tabIndex={-1}>
      {rejected.map((change) => (
        <Rejection
          key={change.id}
          change={change}
          onChoose={(action) => {
            // The button is about to go, and would take the keyboard's place along.
            section.current?.focus()
            backend[action](tasks, change.id).catch(report)
          }}
        />
      ))}
    </section>
  )
}
