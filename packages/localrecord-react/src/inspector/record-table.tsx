import type { ReactElement } from 'react'
import type { Row } from './sources.js'
import { own, textOf } from './text.js'

export interface Sort {
  readonly column: string
  readonly direction: 'asc' | 'desc'
}

interface Props {
  readonly caption: string
  readonly columns: readonly string[]
  readonly records: readonly Row[]
  readonly sort: Sort | undefined
  readonly onSort: (sort: Sort | undefined) => void
  readonly actions: Readonly<Record<string, (record: Row) => void>>
}

const CELL_LENGTH = 200

export function RecordTable({ caption, columns, records, sort, onSort, actions }: Props): ReactElement {
  return (
    <div className="lri-scroll">
      <table aria-label={caption}>
        <thead>
          <tr>
            {columns.map((column) => {
              const direction = sort?.column === column ? sort.direction : undefined
              const next =
                direction === 'desc' ? undefined : ({ column, direction: direction ? 'desc' : 'asc' } as const)
              return (
                <th
                  key={column}
                  scope="col"
                  aria-sort={direction && (direction === 'asc' ? 'ascending' : 'descending')}
                >
                  <button type="button" onClick={() => onSort(next)}>
                    {column || '""'}
                    {direction && <span aria-hidden>{direction === 'asc' ? ' ↑' : ' ↓'}</span>}
                  </button>
                </th>
              )
            })}
            <th scope="col" className="lri-actions">
              Actions
            </th>
          </tr>
        </thead>
        <tbody>
          {records.map((record) => (
            <tr key={record.id}>
              {columns.map((column) => {
                const value = own(record, column)
                return (
                  <td key={column} className={value === null || column === 'id' ? 'lri-quiet' : undefined}>
                    {textOf(value).slice(0, CELL_LENGTH)}
                  </td>
                )
              })}
              <td className="lri-actions">
                {Object.entries(actions).map(([text, act]) => (
                  <button key={text} type="button" aria-label={`${text} ${record.id}`} onClick={() => act(record)}>
                    {text}
                  </button>
                ))}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}
