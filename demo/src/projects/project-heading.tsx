import { useCount } from 'localrecord-react'
import { type ReactElement, useState } from 'react'
import { type Project, projects, tasks } from '../data/collections.js'
import { deleteProject } from '../data/undo.js'
import { countOf } from '../ui/count.js'
import { Dialog } from '../ui/dialog.js'
import { ProjectForm } from './project-form.js'

function ProjectSettings({
  project,
  onClose,
}: {
  readonly project: Project
  readonly onClose: () => void
}): ReactElement {
  const taskCount = useCount(tasks, { projectId: project.id })
  return (
    <Dialog title="Edit project" onClose={onClose}>
      <ProjectForm
        label="Name"
        action="Rename"
        initial={project.name}
        prepare={(name) => projects.edit(project, { name })}
        onSaved={onClose}
      />
      <section>
        <h3>Delete</h3>
        <p>{taskCount ? `Its ${countOf(taskCount, 'task')} will go with it.` : 'It has no tasks.'}</p>
        <button className="danger" onClick={() => [deleteProject(project), onClose()]}>
          Delete project
        </button>
      </section>
    </Dialog>
  )
}

export function ProjectHeading({ project }: { readonly project: Project | null }): ReactElement {
  const [edited, setEdited] = useState<Project>()
  return (
    <div className="row spread heading">
      <h2>{project?.name ?? 'All tasks'}</h2>
      {project && <button onClick={() => setEdited(project)}>Edit project</button>}
      {edited && <ProjectSettings project={edited} onClose={() => setEdited(undefined)} />}
    </div>
  )
}
