// The app's `push` and `pull`. Each request is checked as it leaves.
import { isDeepStrictEqual } from 'node:util'
import { checkMade } from './check-requests.js'
import type { Ledger } from './ledger.js'
import type { Network } from './network.js'
import type { Api } from './page.js'
import type { Request, Server } from './server.js'
import { fromApp, toApp } from './shapes.js'

export function apiOf(server: Server, network: Network, ledger: Ledger): Api {
  const bodies = new Map<string, object>()
  return {
    async push({ process, version, name }, change) {
      if (process.state === 'dead') return new Promise(() => {})
      const { type, idempotencyKey: key } = change
      const id = String(change.id)
      const changes = fromApp(version, change.changes)
      const request: Request = { device: process.device.name, version, key, type, id, changes, at: ledger.now() }
      ledger.tell(name, 'sends', type, id, changes, key)
      if (!isDeepStrictEqual(bodies.get(key) ?? change, change))
        ledger.fault('two bodies for one key:', bodies.get(key), change)
      bodies.set(key, change)
      checkMade(ledger, server, request)
      const answer = await network.fetch(process, () => {
        const given = server.push(request)
        ledger.tell('server answers', key, given ?? 'nothing')
        return given
      })
      ledger.tell(name, 'is answered', key)
      return answer && 'row' in answer ? { row: toApp(version, answer.row) } : answer
    },
    async pull({ process, version, name }, collection, cursor) {
      const answer = await network.fetch(process, () => server.pull(collection, cursor))
      const rows = 'all' in answer ? answer.all : answer.rows
      if (rows.length || 'all' in answer || answer.destroyed?.length)
        ledger.tell(name, 'pulls', collection, cursor, answer)
      return { ...answer, ['all' in answer ? 'all' : 'rows']: rows.map((row) => toApp(version, row)) }
    },
  }
}
