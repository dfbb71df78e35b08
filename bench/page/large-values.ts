import { insist } from './timing.js'

/** Bytes of every value, the same on each page. */
export function bytesOf(length: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(length).map((_, i) => Math.imul(i * i, 2_654_435_761) >>> 24)
}

export function lettersOf(length: number): string {
  return new TextDecoder().decode(bytesOf(length).map((byte) => 97 + (byte % 26)))
}

/** The stored text of the only large record. */
export function largeText(): string {
  const texts = Object.values<string>(localStorage).filter((text) => text.length > 10_000)
  insist(texts.length, 1, 'large items in the storage')
  return texts[0]!
}
