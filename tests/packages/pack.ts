import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { TestProject } from 'vitest/node'
import { ROOT } from '../harness/examples.js'
import { run } from './shell.js'

declare module 'vitest' {
  interface ProvidedContext {
    scratch: string
    tarballs: string[]
  }
}

/** Packs once, before any test: packing rebuilds `dist`, so two at a time would clear each other's output. */
export default async function pack({ provide }: TestProject) {
  const scratch = mkdtempSync(join(tmpdir(), 'localrecord-'))
  await run(
    ROOT,
    'npm',
    'pack',
    './packages/localrecord',
    './packages/localrecord-react',
    '--pack-destination',
    scratch,
  )
  const tarballs = readdirSync(scratch).map((name) => join(scratch, name))
  provide('scratch', scratch)
  provide('tarballs', tarballs)
  return () => rmSync(scratch, { recursive: true, force: true })
}
