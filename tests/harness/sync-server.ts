import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'

export interface SyncServer {
  readonly url: string
  readonly port: number
  stop(): Promise<void>
}

/** Starts the demo's Hocuspocus server in a process of its own. Port 0 takes any free one. */
export async function startSyncServer(folder: string, port = 0): Promise<SyncServer> {
  const script = fileURLToPath(new URL('../../demo/sync/server.ts', import.meta.url))
  const env = { ...process.env, SYNC_FOLDER: folder, SYNC_PORT: String(port) }
  const child = spawn(process.execPath, ['--import', 'tsx', script], { env, stdio: ['ignore', 'pipe', 'inherit'] })
  const exit = once(child, 'exit')
  const [line] = (await Promise.race([once(child.stdout, 'data'), exit])) as [unknown]
  const url = /ws:[^,]+/.exec(String(line))?.[0]
  if (!url) throw new Error('The sync server did not start')
  return {
    url,
    port: Number(new URL(url).port),
    async stop() {
      child.kill('SIGTERM')
      await exit
    },
  }
}
