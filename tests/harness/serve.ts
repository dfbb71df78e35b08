import { once } from 'node:events'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { fileURLToPath } from 'node:url'
import { build, type BuildOptions } from 'esbuild'

export interface Site {
  readonly url: string
  close(): void
}

export async function bundle(
  entry: URL | { source: string; from: URL },
  {
    mode = 'production',
    ...options
  }: Pick<BuildOptions, 'minify' | 'external' | 'plugins' | 'jsx'> & { mode?: string } = {},
): Promise<string> {
  const input =
    entry instanceof URL
      ? { entryPoints: [fileURLToPath(entry)] }
      : { stdin: { contents: entry.source, resolveDir: fileURLToPath(entry.from) } }
  const define = { 'process.env.NODE_ENV': JSON.stringify(mode) }
  const { outputFiles } = await build({
    ...input,
    ...options,
    define,
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2022',
  })
  return outputFiles[0]!.text
}

const usedPorts = new Set<number>()

/** Answers requests on a port of loopback that no earlier site has had, as a browser would still hold that one's storage. */
export async function listen(answer: RequestListener): Promise<Site> {
  const server = createServer(answer)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address() as AddressInfo
  if (usedPorts.has(port)) return listen(answer).finally(() => server.close())
  usedPorts.add(port)
  return {
    url: `http://127.0.0.1:${port}/`,
    close() {
      server.close()
      server.closeAllConnections()
    },
  }
}

/** Serves, on loopback, a page that runs `script`. A request for `/logout` clears the site's data, and `api` answers `/api/`. */
export function serve(script: string, headers: Record<string, string> = {}, api?: RequestListener): Promise<Site> {
  return listen((request, response) => {
    if (api && request.url?.startsWith('/api/')) return api(request, response)
    const isScript = request.url === '/page.js'
    // Any origin, for the sandboxed frame that stands for blocked storage.
    response.writeHead(200, {
      'content-type': `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`,
      'access-control-allow-origin': '*',
      ...(request.url === '/logout' && { 'clear-site-data': '"storage"' }),
      ...headers,
    })
    response.end(
      isScript
        ? script
        : '<!doctype html><title>localrecord</title><body><script type="module" src="/page.js"></script>',
    )
  })
}
