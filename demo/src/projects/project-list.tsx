import { useCount, useRecords } from 'localrecord-react'
import type { ReactElement } from 'react'
import { projects, tasks } from '../data/collections.js'
import { ProjectForm } from './project-form.js'

interface Props {
  readonly selected: string | null
  readonly onSelect: (projectId: string | null) => void
}

function ProjectButton({
  id,
  name,
  selected,
  onSelect,
}: Props & { readonly id: string | null; readonly name: string }): ReactElement {
  const open = useCount(tasks, id === null ? { done: false } : { done: false, projectId: id })
  return (
    <li>
      <button aria-current={id === selected} onClick={() => onSelect(id)}>
        <span className="name">{name}</span> <span className="count">{open.toLocaleString('en')}</span>
      </button>
    </li>
  )
}

export function ProjectList(props: Props): ReactElement {
  return (
    <nav className="projects" aria-label="Projects">
      <ul>
        <ProjectButton {...props} id={null} name="All tasks" />
        {useRecords(projects).map(({ id, name }) => (
          <ProjectButton key={id} {...props} id={id} name={name} />
        ))}
      </ul>
      <details>
        <summary>New project</summary>
        <ProjectForm
          label="Project name"
          action="Add"
          prepare={(name) => projects.create({ name })}
          onSaved={({ id }) => props.onSelect(id)}
        />
      </details>
    </nav>
  )
}
