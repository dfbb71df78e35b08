import { type ReactElement, useState } from 'react'
import type { Photo } from '../data/collections.js'
import { explain } from '../data/notices.js'
import { addPhoto } from '../data/photos.js'
import { FileButton } from '../ui/file-button.js'
import { PhotoButton } from './photo.js'

interface Props {
  readonly photo: Photo | null
  readonly onChange: (photo: Photo | null) => void
  readonly isAdding: boolean
  readonly onAdding: (isAdding: boolean) => void
}

export function PhotoField({ photo, onChange, isAdding, onAdding }: Props): ReactElement {
  const [problem, setProblem] = useState('')

  async function choose(file: File): Promise<void> {
    setProblem('')
    onAdding(true)
    try {
      onChange(await addPhoto(file))
    } catch (error) {
      setProblem(explain(error))
    } finally {
      onAdding(false)
    }
  }

  return (
    <fieldset className="row">
      <legend>Photo</legend>
      {photo && <PhotoButton photo={photo} />}
      <FileButton label="Photo file" accept="image/*" isBusy={isAdding} onChoose={(file) => void choose(file)}>
        {isAdding ? 'Adding…' : photo ? 'Change photo' : 'Choose a photo'}
      </FileButton>
      {photo && (
        <button type="button" onClick={() => onChange(null)}>
          Remove photo
        </button>
      )}
      <p className="error" role="alert">
        {problem}
      </p>
    </fieldset>
  )
}
