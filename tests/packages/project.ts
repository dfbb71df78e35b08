import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { inject } from 'vitest'

/** Writes an app outside the checkout, where none of our own dependencies can be found. Gives its folder. */
export function project(name: string, files: Record<string, string> = {}): string {
  const folder = join(inject('scratch'), name)
  for (const [file, text] of Object.entries({ 'package.json': '{ "private": true, "type": "module" }', ...files })) {
    mkdirSync(dirname(join(folder, file)), { recursive: true })
    writeFileSync(join(folder, file), text)
  }
  return folder
}
