// Writes dist: a module with its source map for each source file, and the declarations.
import { execSync } from 'node:child_process'
import { readdirSync, rmSync } from 'node:fs'
import { buildSync } from 'esbuild'
import { shortening } from './internal-names.js'

const sources = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter(
  (name) => name.endsWith('.ts') && !/\.test|^testing/.test(name),
)

rmSync('dist', { recursive: true, force: true })
execSync('tsc -p tsconfig.build.json', { stdio: 'inherit' })
buildSync({
  entryPoints: sources.map((name) => `src/${name}`),
  outdir: 'dist',
  format: 'esm',
  target: 'es2022',
  charset: 'utf8',
  sourcemap: true,
  sourcesContent: false,
  tsconfig: 'tsconfig.build.json',
  ...shortening,
})
