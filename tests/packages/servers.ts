import { spawn } from 'node:child_process'
import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { listen, type Site } from '../harness/serve.js'
import { env } from './shell.js'

/** Serves a folder's files on loopback, untouched. Vite's server would resolve imports, and hide a gap in an import map. */
export function serveFolder(folder: string): Promise<Site> {
  return listen((request, response) => {
    const { pathname } = new URL(request.url!, 'http://127.0.0.1')
    const type = pathname.endsWith('.js') ? 'text/javascript' : 'text/html'
    readFile(join(folder, pathname === '/' ? 'index.html' : pathname)).then(
      (body) => response.writeHead(200, { 'content-type': `${type}; charset=utf-8` }).end(body),
      () => response.writeHead(404).end(),
    )
  })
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
