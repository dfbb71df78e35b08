// A browser that got no answer sends its change again, under the same Idempotency-Key. It must not be applied twice.
import type { Call, Reply } from './routes.js'

/**
 * With a database, store each reply in the transaction that makes its change, by user and key. Keep it for as long as
 * a browser may stay offline.
 */
export class Replies {
  readonly #byKey = new Map<string, { readonly request: string; readonly reply: Reply }>()

  /** A refusal is kept too. `retry` comes under a new key. */
  once(key: string, { method, url, body }: Call, act: () => Reply): Reply {
    const request = `${method} ${url.pathname} ${body}`
    const first = this.#byKey.get(key) ?? { request, reply: act() }
    this.#byKey.set(key, first)
    return first.request === request ? first.reply : [422, 'This Idempotency-Key was used for another request.']
  }
}
