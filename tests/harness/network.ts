import type { RequestListener, ServerResponse } from 'node:http'

export interface SeenRequest {
  readonly method: string
  readonly url: string
  readonly key: string | undefined
}

/** Stands between the tabs and an API, to count their requests and to hold or fail them. */
export class Network {
  /** Those that have reached the API. */
  readonly requests: SeenRequest[] = []
  isDown = false
  /** How long each answer takes, so that requests which do not take turns overlap. */
  latency = 0
  mostAtOnce = 0
  readonly #open = new Set<ServerResponse>()
  readonly #api: RequestListener
  #holding: { readonly method: string; readonly held: (release: () => void) => void } | undefined

  constructor(api: RequestListener) {
    this.#api = api
  }

  get changes(): SeenRequest[] {
    return this.requests.filter(({ method }) => method !== 'GET')
  }

  /** Lets the API act on the next such request, and keeps the answer. Resolves then, with the function that sends it. */
  holdNext(method: string): Promise<() => void> {
    return new Promise((held) => (this.#holding = { method, held }))
  }

  readonly listener: RequestListener = (request, response) => {
    if (this.isDown) return void request.socket.destroy()
    const { method = '', url = '', headers } = request
    this.requests.push({ method, url, key: headers['idempotency-key'] as string | undefined })
    this.mostAtOnce = Math.max(this.mostAtOnce, this.#open.add(response).size)
    const holding = this.#holding?.method === method ? this.#holding : undefined
    if (holding) this.#holding = undefined
    const end = response.end.bind(response)
    response.end = ((...args: Parameters<typeof end>) => {
      const send = (): void => {
        this.#open.delete(response)
        end(...args)
      }
      if (holding) holding.held(send)
      else setTimeout(send, this.latency)
      return response
    }) as typeof end
    this.#api(request, response)
  }
}
