// A task holds two StoredFiles for its photo. Their bytes are in IndexedDB, wherever the tasks are.
import { QuotaError } from 'localrecord'
import { fileStore, type StoredFile } from 'localrecord/files'
import { type Photo, tasks } from './collections.js'
import { drafts } from './drafts.js'
import { isBlocked, sync } from './storage.js'

/** In pixels: twice what a row shows. */
const THUMBNAIL_SIDE = 96

/** The synced planner has other tasks, so its sweep would take the photos of the local one. */
export const files = fileStore(sync ? 'planner-synced' : 'planner', {
  // A photo that cannot be loaded shows as absent, and the page already says when site data is blocked.
  onError: (error) => isBlocked || console.error(error),
})

/** A square from the middle, so that a list need not decode whole photos. */
async function thumbnailOf(file: File): Promise<Blob> {
  const image = await createImageBitmap(file).catch((cause: unknown) => {
    throw new Error(`This browser cannot show “${file.name}”. Choose a JPEG, PNG or WebP picture.`, { cause })
  })
  const side = Math.min(image.width, image.height)
  const [left, top] = [(image.width - side) / 2, (image.height - side) / 2]
  const canvas = new OffscreenCanvas(THUMBNAIL_SIDE, THUMBNAIL_SIDE)
  const context = canvas.getContext('2d')!
  context.imageSmoothingQuality = 'high'
  context.drawImage(image, left, top, side, side, 0, 0, THUMBNAIL_SIDE, THUMBNAIL_SIDE)
  image.close()
  return canvas.convertToBlob({ type: 'image/webp' })
}

export async function addPhoto(file: File): Promise<Photo> {
  const thumbnail = await thumbnailOf(file)
  try {
    return { full: await files.add(file), thumbnail: await files.add(thumbnail, { name: 'thumbnail' }) }
  } catch (cause) {
    if (!(cause instanceof QuotaError)) throw cause
    throw new Error('This browser has no room for that photo. Free some disk space, then try again.', {
      cause,
    })
  }
}

/** Removes the photos that no task has held for a week, or for `keepFor` milliseconds. */
export async function sweepPhotos(options?: { keepFor: number }): Promise<StoredFile[]> {
  return isBlocked ? [] : files.sweep([tasks, drafts], options)
}
