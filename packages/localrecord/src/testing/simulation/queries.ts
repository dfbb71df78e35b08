// The live queries that every page holds, each beside plain code that means the same.
import { gt, search, some, startsWith } from '../../index.js'
import type { App, Line, Name, Row } from './app.js'

const rankOf = ({ meta }: Row) => (meta as { rank: number } | undefined)?.rank ?? 0
const linesIn = ({ lines }: Row) => (lines ?? []) as readonly Line[]

export const QUERIES: { query: (records: App[Name]) => any; expected: (rows: readonly Row[]) => Row[] }[] = [
  {
    query: (records) => records.query().where({ y: 0 }).order({ x: 'desc' }),
    expected: (rows) => rows.filter(({ y }) => y === 0).sort((a, b) => Number(b.x) - Number(a.x)),
  },
  {
    query: (records) =>
      records
        .query()
        .where({ 'meta.rank': gt(0) })
        .order({ 'meta.rank': 'desc' })
        .limit(2),
    expected: (rows) =>
      rows
        .filter(rankOf)
        .sort((a, b) => rankOf(b) - rankOf(a))
        .slice(0, 2),
  },
  {
    // One line must meet both conditions.
    query: (records) => records.query().where({ lines: some({ text: startsWith('ap'), qty: gt(1) }) }),
    expected: (rows) => rows.filter((row) => linesIn(row).some(({ text, qty }) => text !== 'Éclair' && qty > 1)),
  },
  {
    // Each word may be in another line, or in a number.
    query: (records) => records.query().where(search<any>('ECL 2', ['lines.text', 'lines.qty', 'x'])),
    expected: (rows) =>
      rows.filter(
        (row) =>
          linesIn(row).some(({ text }) => text === 'Éclair') &&
          (linesIn(row).some(({ qty }) => qty === 2) || /2/.test(String(row.x as number))),
      ),
  },
]
