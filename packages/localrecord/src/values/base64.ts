import { attempt } from '../errors.js'

/** The engine's own conversions, which are many times quicker where they exist. */
interface Native {
  toBase64?(): string
  fromBase64?(text: string): Uint8Array
}

/** Well within any engine's limit on the arguments of a call. */
const CHUNK = 8192

/** Bytes whose buffer was transferred look empty. */
export function isDetached(bytes: Uint8Array): boolean {
  return !attempt(() => bytes.values())
}

export function toBase64(bytes: Uint8Array & Native): string {
  if (bytes.toBase64) return bytes.toBase64()
  let text = ''
  for (let at = 0; at < bytes.length; at += CHUNK) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + CHUNK) as unknown as number[])
  }
  return btoa(text)
}

export function fromBase64(base64: string): Uint8Array {
  const native = (Uint8Array as Native).fromBase64?.(base64)
  if (native) return native
  const text = atob(base64)
  const bytes = new Uint8Array(text.length)
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at)
  return bytes
}
