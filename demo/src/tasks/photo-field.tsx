import { type ReactElement, useRef, useState } from 'react'
import type { Photo } from '../data/collections.js'
import { explain } from '../data/notices.js'
import { addPhoto } from '../data/photos.js'
import { PhotoButton } from './photo.js'

interface Props {
  readonly photo: Photo | null
  readonly onChange: (photo: Photo | null) => void
  readonly isAdding: boolean
  readonly onAdding: (isAdding: boolean) => void
}

export function PhotoField({ photo, onChange, isAdding, onAdding }: Props): ReactElement {
  const picker = useRef<HTMLInputElement>(null)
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
      <button type="button" aria-disabled={isAdding} onClick={() => isAdding || picker.current?.click()}>
        {isAdding ? 'Adding…' : photo ? 'Change photo' : 'Choose a photo'}
      </button>
      {photo && (
        <button type="button" onClick={() => onChange(null)}>
          Remove photo
        </button>
      )}
      <input
        ref={picker}
        type="file"
        hidden
        aria-label="Photo file"
        accept="image/*"
        onChange={({ target }) => {
          const file = target.files?.[0]
          if (file) void choose(file)
          target.value = ''
        }}
      />
      <p className="error" role="alert">
        {problem}
      </p>
    </fieldset>
  )
}
