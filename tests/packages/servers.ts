import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import type { Site } from '../harness/serve.js'
import { env } from './shell.js'

/** Serves a folder's files on loopback, untouched. Vite's server would resolve imports, and hide a gap in an import map. */
export async function serveFolder(folder: string): Promise<Site> {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url!, 'http://127.0.0.1')
    const type = pathname.endsWith('.js') ? 'text/javascript' : 'text/html'
    readFile(join(folder, pathname === '/' ? 'index.html' : pathname)).then(
      (body) => response.writeHead(200, { 'content-type': `${type}; charset=utf-8` }).end(body),
      () => response.writeHead(404).end(),
    )
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close() {
      server.close()
      server.closeAllConnections()
    },
  }
}

/** Serves a built Next.js app on loopback. */
export async function serveNext(folder: string): Promise<Site> {
  const next = createRequire(join(folder, 'package.json')).resolve('next/dist/bin/next')
  const child = spawn(process.execPath, [next, 'start', '--hostname', '127.0.0.1', '--port', '0'], {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  for await (const line of createInterface(child.stdout)) {
    const url = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0]
    // On SIGTERM it would wait for open connections.
    if (url) return { url: `${url}/`, close: () => void child.kill('SIGKILL') }
  }
  throw new Error('Next.js did not start')
}
