import { toBase64 } from '../values/base64.js'

/** The types in which a browser runs no script of the file's in the app's origin. */
const SAFE =
  /^(image\/(a?png|jpeg|gif|webp|avif|bmp|tiff|hei[cf]|x-icon|vnd\.microsoft\.icon)|(audio|video)\/(x-)?(mp[34]|m4[av]|mpeg|aac|flac|ogg|wav|webm|quicktime)|application\/(ogg|pdf)|text\/plain)$/

/** A URL that is safe to open as a page, whatever the file holds or claims to be. */
export async function safeUrlOf(file: File): Promise<string> {
  // After a comma, a browser would read another type.
  const type = file.type.split(',')[0]!
  const essence = type.split(';')[0]!
  // As a `blob:` URL it could run script in the app's origin.
  if (essence === 'image/svg+xml') return `data:${essence};base64,${toBase64(new Uint8Array(await file.arrayBuffer()))}`
  return URL.createObjectURL(new Blob([file], { type: SAFE.test(essence) ? type : 'application/octet-stream' }))
}
