import { gzipSync } from 'node:zlib'
import { bundle } from './serve.js'

const from = new URL('..', import.meta.url)

/** What an app ships for these lines, from the built packages. */
export function shipped(source: string, external: string[] = []): Promise<string> {
  return bundle({ source, from }, { minify: true, external: ['react', 'react/jsx-runtime', ...external] })
}

export async function importSizes(): Promise<
  Record<'LocalRecord' | 'withLargeStorage' | 'withFileStore' | 'withBackend' | 'hooks', number>
> {
  const bytes = async (code: Promise<string>): Promise<number> => gzipSync(await code, { level: 9 }).length
  return {
    LocalRecord: await bytes(shipped("export { LocalRecord } from 'localrecord'")),
    withLargeStorage: await bytes(
      shipped("export { LocalRecord } from 'localrecord'; export * from 'localrecord/large'"),
    ),
    withFileStore: await bytes(shipped("export { LocalRecord } from 'localrecord'; export * from 'localrecord/files'")),
    withBackend: await bytes(shipped("export { LocalRecord } from 'localrecord'; export * from 'localrecord/backend'")),
    hooks: await bytes(shipped("export * from 'localrecord-react'", ['localrecord'])),
  }
}
