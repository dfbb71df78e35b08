import { codec } from '../index.js'

/** For a value that can change in place, and has no order. */
export const link = codec<URL>('URL', {
  matches: (value) => value instanceof URL,
  encode: (url) => url.href,
  decode: (href) => new URL(href),
})
