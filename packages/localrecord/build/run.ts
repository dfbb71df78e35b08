// Writes dist: a module with its source map for each source file, and the declarations.
import { execSync } from 'node:child_process'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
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

// For a file of types alone, esbuild writes a map that names no source.
for (const name of sources) {
  const script = `dist/${name.replace(/\.ts$/, '.js')}`
  const map = JSON.parse(readFileSync(`${script}.map`, 'utf8')) as { sources: string[] }
  if (map.sources.length) continue
  rmSync(`${script}.map`)
  writeFileSync(script, 'export {}\n')
}
