// A Hocuspocus server on loopback that keeps each document in a file.
import { once } from 'node:events'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { Database } from '@hocuspocus/extension-database'
import { Server } from '@hocuspocus/server'

const folder = process.env.SYNC_FOLDER ?? join(import.meta.dirname, '../.sync-data')
const fileOf = (documentName: string): string => join(folder, `${encodeURIComponent(documentName)}.yjs`)

mkdirSync(folder, { recursive: true })

const server = new Server({
  extensions: [
    new Database({
      fetch: async ({ documentName }) => (existsSync(fileOf(documentName)) ? readFileSync(fileOf(documentName)) : null),
      async store({ documentName, state }) {
        // By renaming, so that a crash cannot leave half a file.
        writeFileSync(`${fileOf(documentName)}.new`, state)
        renameSync(`${fileOf(documentName)}.new`, fileOf(documentName))
      },
    }),
  ],
})

// Not server.listen(): it binds every interface, whatever its `address` option says.
await once(server.httpServer.listen(Number(process.env.SYNC_PORT ?? 4321), '127.0.0.1'), 'listening')
// Destroying the server saves what it still holds.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.destroy().then(() => process.exit()))

const { address, port } = server.httpServer.address() as AddressInfo
export const url = `ws://${address}:${port}`
console.log(`Syncing on ${url}, saving to ${folder}`)
