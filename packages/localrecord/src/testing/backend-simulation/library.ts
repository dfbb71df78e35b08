// Each page runs a copy of the library of its own, among globals of its own, as page-wide state must not be shared.
import { fileURLToPath } from 'node:url'
import { compileFunction } from 'node:vm'
import { buildSync } from 'esbuild'

export type Library = typeof import('../../index.js') &
  typeof import('../../entries/large.js') &
  typeof import('../../entries/backend.js')

const { outputFiles } = buildSync({
  stdin: {
    contents: ['index', 'entries/large', 'entries/backend'].map((name) => `export * from './${name}.ts'`).join('\n'),
    resolveDir: fileURLToPath(new URL('../..', import.meta.url)),
  },
  bundle: true,
  write: false,
  platform: 'browser',
  globalName: 'library',
})

let run: Function | undefined

/** Every call must name the same globals, in the same order. */
export function loadLibrary(globals: Record<string, unknown>): Library {
  run ??= compileFunction(`${outputFiles[0]!.text}\nreturn library`, Object.keys(globals), { filename: 'library.js' })
  return run(...Object.values(globals))
}
