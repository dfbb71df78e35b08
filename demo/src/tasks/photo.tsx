import type { StoredFile } from 'localrecord/files'
import { useFileUrl } from 'localrecord-react'
import { type ReactElement, useState } from 'react'
import { createPortal } from 'react-dom'
import type { Photo } from '../data/collections.js'
import { files } from '../data/photos.js'
import { Dialog } from '../ui/dialog.js'

function FullPhoto({ file }: { readonly file: StoredFile }): ReactElement {
  const url = useFileUrl(files, file)
  if (url === undefined) return <p>Loading</p>
  if (url === null) return <p>This photo is not in this browser. Import a backup from the one where it was added.</p>
  return (
    <>
      <img className="full-photo" src={url} alt={file.name} />
      <a href={url} download={file.name}>
        Download
      </a>
    </>
  )
}

/** A thumbnail, which opens the whole photo. */
export function PhotoButton({ photo: { full, thumbnail } }: { readonly photo: Photo }): ReactElement {
  const url = useFileUrl(files, thumbnail)
  const [isOpen, setOpen] = useState(false)
  return (
    <>
      <button type="button" className="thumbnail" aria-label={`Show ${full.name}`} onClick={() => setOpen(true)}>
        {url ? <img src={url} alt="" /> : url === null && '?'}
      </button>
      {/* Outside the task's form, as the dialog has a form of its own, whose events are not the task's. */}
      {isOpen &&
        createPortal(
          <div
            role="presentation"
            onSubmit={(event) => event.stopPropagation()}
            onKeyDown={(event) => event.key === 'Escape' && event.stopPropagation()}
          >
            <Dialog title={full.name} onClose={() => setOpen(false)}>
              <FullPhoto file={full} />
            </Dialog>
          </div>,
          document.body,
        )}
    </>
  )
}
