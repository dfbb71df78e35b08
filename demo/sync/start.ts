// Starts the sync server, and the demo in synced mode.
import { join } from 'node:path'
import { createServer } from 'vite'
import { url } from './server.js'

process.env.VITE_SYNC_URL = url
const demo = await createServer({ root: join(import.meta.dirname, '..') })
await demo.listen()
demo.printUrls()
