import { type ContenderName, CONTENDERS } from './contenders/index.js'
import { figuresOf, type GroupResults, MAIN_SIZE } from './groups/group.js'
import { number } from './markdown.js'

const PANELS = {
  update: 'Update one record',
  where: 'Find 100 by a field',
  open: 'Open and read all',
  createMany: 'Create all at once',
}

const PANEL = { width: 455, label: 165, bar: 220, row: 22, top: 30 }

/** Bar charts of the records with a schema, as SVG. The scales are linear, so our bars can be too short to see. */
export function chart(results: GroupResults): string {
  const names = (Object.keys(results) as ContenderName[]).filter((name) => name !== 'release')
  const height = PANEL.top + names.length * PANEL.row + 16
  const panels = Object.entries(PANELS).map(([key, title], at) => {
    const values = names.map((name) => figuresOf(results, name)[key])
    const most = Math.max(...values.map((value) => value ?? 0))
    const rows = names.map((name, i) => {
      const y = PANEL.top + i * PANEL.row
      const width = Math.max(((values[i] ?? 0) / most) * PANEL.bar, 1.5).toFixed(1)
      const isOurs = name.startsWith('localrecord')
      return `<g font-weight="${isOurs ? 600 : 400}"><text x="${PANEL.label - 8}" y="${y + 12}" text-anchor="end">${CONTENDERS[name]}</text><rect x="${PANEL.label}" y="${y}" width="${width}" height="15" rx="2" fill="${isOurs ? '#1f6f54' : '#b3b9b5'}"/><text x="${PANEL.label + Number(width) + 6}" y="${y + 12}">${number(values[i])}</text></g>`
    })
    const origin = `${16 + (at % 2) * PANEL.width} ${44 + Math.floor(at / 2) * height}`
    return `<g transform="translate(${origin})"><text x="${PANEL.label}" y="18" font-size="14" font-weight="600">${title}</text>\n${rows.join('\n')}</g>`
  })
  const title = `Milliseconds at ${number(MAIN_SIZE)} records with a schema, in Chromium. Shorter is better.`
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${2 * PANEL.width + 32} ${2 * height + 48}" role="img" aria-label="${title}" font-family="system-ui, sans-serif" font-size="12" fill="#1e2622">
<rect width="100%" height="100%" rx="10" fill="#fff"/><text x="20" y="30" font-size="15">${title}</text>
${panels.join('\n')}
</svg>
`
}
