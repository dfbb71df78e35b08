import { useWindowVirtualizer } from '@tanstack/react-virtual'
import { type ReactElement, useCallback, useState } from 'react'
import type { Task } from '../data/collections.js'
import { TaskRow } from './task-row.js'

/** Mounts only the rows near the screen. */
export function TaskList({ tasks }: { readonly tasks: readonly Task[] }): ReactElement {
  const [list, setList] = useState<HTMLUListElement | null>(null)
  // oxlint-disable-next-line react/incompatible-library -- the React Compiler would only skip this component.
  const virtualizer = useWindowVirtualizer({
    count: tasks.length,
    getItemKey: useCallback((index: number) => tasks[index]!.id, [tasks]),
    estimateSize: () => 66,
    overscan: 10,
    scrollMargin: list?.offsetTop ?? 0,
  })
  return (
    <ul ref={setList} className="task-list" aria-label="Task list" style={{ height: virtualizer.getTotalSize() }}>
      {virtualizer.getVirtualItems().map(({ key, index, start }) => (
        <li
          key={key}
          ref={virtualizer.measureElement}
          data-index={index}
          aria-posinset={index + 1}
          aria-setsize={tasks.length}
          style={{ translate: `0 ${start - virtualizer.options.scrollMargin}px` }}
        >
          <TaskRow task={tasks[index]!} />
        </li>
      ))}
    </ul>
  )
}
