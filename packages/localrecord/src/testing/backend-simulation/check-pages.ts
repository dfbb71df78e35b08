// Once it is calm, the tabs of a device show the same, and that is what the server has, but for the listed records.
import { isDeepStrictEqual } from 'node:util'
import type { Ledger } from './ledger.js'
import type { Page } from './page.js'
import type { Server } from './server.js'
import { NAMES, type Row } from './shapes.js'

export function listedBy({ backend }: Page): string[] {
  return [...backend.pending, ...backend.rejected].map(({ id }) => String(id))
}

function rowsOf(page: Page): Map<string, Row> {
  return new Map(NAMES.flatMap((name) => page.rows(name)).map((row) => [row.id, row]))
}

function differing(a: Map<string, Row>, b: Map<string, Row>): string[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter((id) => !isDeepStrictEqual(a.get(id), b.get(id)))
}

export function checkPages(ledger: Ledger, server: Server, pages: readonly Page[]): void {
  for (const page of pages) {
    const { name, backend, process, waiting } = page
    const first = pages.find((other) => other.process.device === process.device)!
    const rows = rowsOf(page)
    const lists = [backend.pending, backend.rejected]
    if (waiting) ledger.fault('a call hangs:', name)
    if (backend.status === 'failing') ledger.fault('still failing:', name, String(backend.error))
    if (backend.pending.length && !backend.rejected.length) ledger.fault('never sent:', name, backend.pending)
    if (!isDeepStrictEqual(lists, [first.backend.pending, first.backend.rejected]))
      ledger.fault('other lists than the first tab:', name, lists)
    for (const id of differing(rows, rowsOf(first)))
      ledger.fault('unlike the first tab:', name, id, rows.get(id) ?? null)
    for (const id of differing(rows, server.rows)) {
      if (!listedBy(page).includes(id))
        ledger.fault('unlike the server:', name, rows.get(id) ?? null, 'and not', server.rows.get(id) ?? null)
    }
  }
}
