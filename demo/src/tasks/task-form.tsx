import type { Issue } from 'localrecord'
import { useRecords } from 'localrecord-react'
import { type ReactElement, type ReactNode, useState } from 'react'
import { projects, type Task, type TaskFields } from '../data/collections.js'
import { fromInputValue, toInputValue } from '../data/dates.js'
import { type FormSave, submit } from '../data/notices.js'
import { LABELS, PRIORITIES } from '../data/tables.js'
import { Field, FieldError } from '../ui/field.js'
import { Options } from '../ui/options.js'
import { PhotoField } from './photo-field.js'

interface Props {
  readonly name: string
  readonly titleLabel: string
  readonly values: TaskFields
  /** A photo comes some time after it was chosen, so this must add to the draft as it is by then. */
  readonly onChange: (changes: Partial<TaskFields>) => void
  /** Gives the write to make. If that is refused, the form shows why. */
  readonly prepare: () => FormSave<Task>
  readonly onSaved: () => void
  readonly showsDetails: boolean
  /** The buttons. */
  readonly children: ReactNode
}

const PHOTO_NOT_READY: Issue = { path: [], code: 'invalid', message: 'The photo was not ready yet. Try again.' }

export function TaskForm({
  name,
  titleLabel,
  values,
  onChange,
  prepare,
  onSaved,
  showsDetails,
  children,
}: Props): ReactElement {
  const [issues, setIssues] = useState<readonly Issue[]>([])
  const [isAddingPhoto, setAddingPhoto] = useState(false)
  const allProjects = useRecords(projects)
  const { title, projectId, priority, due, labelIds, photo } = values
  const isProjectGone = projectId !== null && !allProjects.some(({ id }) => id === projectId)

  return (
    <form
      className="task-form"
      aria-label={name}
      onSubmit={(event) => {
        event.preventDefault()
        setIssues(isAddingPhoto ? [PHOTO_NOT_READY] : submit(prepare, onSaved))
      }}
    >
      <Field label={titleLabel} name="title" issues={issues}>
        {(ties) => (
          <input
            {...ties}
            autoComplete="off"
            placeholder="What’s next?"
            value={title}
            onChange={({ target }) => onChange({ title: target.value })}
          />
        )}
      </Field>
      <div className="details" hidden={!showsDetails && !issues.some(({ path }) => path[0] && path[0] !== 'title')}>
        <Field label="Project" name="projectId" issues={issues}>
          {(ties) => (
            <select
              {...ties}
              value={projectId ?? ''}
              onChange={({ target }) => onChange({ projectId: target.value || null })}
            >
              <option value="">No project</option>
              {isProjectGone && <option value={projectId}>Deleted project</option>}
              <Options of={allProjects} />
            </select>
          )}
        </Field>
        <Field label="Priority" name="priority" issues={issues}>
          {(ties) => (
            <select
              {...ties}
              value={priority}
              onChange={({ target: { value } }) => PRIORITIES.has(value) && onChange({ priority: value })}
            >
              <Options of={PRIORITIES.all()} />
            </select>
          )}
        </Field>
        <Field label="Due" name="due" issues={issues}>
          {(ties) => (
            <input
              {...ties}
              type="date"
              max="9999-12-31"
              value={toInputValue(due)}
              onChange={({ target }) => onChange({ due: fromInputValue(target.value) })}
            />
          )}
        </Field>
        <fieldset className="row">
          <legend>Labels</legend>
          {LABELS.all().map(({ id, name: text }) => (
            <label key={id} className="choice">
              <input
                type="checkbox"
                checked={labelIds.includes(id)}
                onChange={({ target }) =>
                  onChange({ labelIds: target.checked ? [...labelIds, id] : labelIds.filter((other) => other !== id) })
                }
              />
              {text}
            </label>
          ))}
        </fieldset>
        <PhotoField
          photo={photo}
          onChange={(photo) => onChange({ photo })}
          isAdding={isAddingPhoto}
          onAdding={setAddingPhoto}
        />
      </div>
      <div className="row buttons">{children}</div>
      <FieldError issues={issues} />
    </form>
  )
}
