// Starts the API on loopback, and the demo with /api passed on to it.
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { createServer as createDemo } from 'vite'
import { createApi } from './api.js'

const api = createServer(createApi())
await once(api.listen(0, '127.0.0.1'), 'listening')
const url = `http://127.0.0.1:${(api.address() as AddressInfo).port}`

const demo = await createDemo({ root: join(import.meta.dirname, '..'), server: { proxy: { '/api': url } } })
await demo.listen()
console.log(`The API is on ${url}/api/tasks, and keeps its tasks in memory.`)
console.log(`Open ${demo.resolvedUrls!.local[0]}backend.html in two browsers, or in a private window too.`)
