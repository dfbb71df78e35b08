import { alphabetical, ArgumentError } from 'localrecord'
import { useMemo } from 'react'
import { useRecords } from '../hooks.js'
import type { Sort } from './record-table.js'
import type { Row, Source } from './sources.js'
import { isStoredFile, own, textOf } from './text.js'

type RowQuery = ReturnType<Source['query']>

/** By what the cells show. */
function byText(records: readonly Row[], { column, direction }: Sort): Row[] {
  const cells = records.map((record) => {
    const value = own(record, column)
    return { record, text: value == null ? null : textOf(value) }
  })
  return cells.sort(alphabetical<(typeof cells)[number]>('text', { direction })).map(({ record }) => record)
}

function sorted(query: RowQuery, records: readonly Row[], sort: Sort): readonly Row[] {
  const isShownAsName = (value: unknown): boolean => typeof value === 'string' || isStoredFile(value)
  if (records.every((record) => isShownAsName(own(record, sort.column) ?? ''))) return byText(records, sort)
  try {
    return query.order({ [sort.column]: sort.direction }).all()
  } catch (error) {
    // A class instance has no order, unless its codec gives it one.
    if (error instanceof ArgumentError) return byText(records, sort)
    throw error
  }
}

/** A query's records, sorted by a column. The order is not the live query's, as any write may bring a value that has none. */
export function useSorted(query: RowQuery, sort: Sort | undefined): readonly Row[] {
  const records = useRecords(query)
  return useMemo(() => (sort ? sorted(query, records, sort) : records), [query, records, sort])
}
