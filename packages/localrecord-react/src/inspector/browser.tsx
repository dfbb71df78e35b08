import { type ReactElement, useMemo, useState } from 'react'
import { fixedColumns } from './columns.js'
import { ConfirmDestroy, type Doomed, foresee } from './confirm-destroy.js'
import { DamagedRecords } from './damaged-records.js'
import type { Variants } from './fields.js'
import { RecordForm } from './record-form.js'
import { RecordTable, type Sort } from './record-table.js'
import { variantsOf } from './source-fields.js'
import { countOf, isCollection, nameOf, type Row, type Source } from './sources.js'
import { useSearch } from './use-search.js'
import { useSorted } from './use-sorted.js'

const PAGE_LENGTH = 25

/** One source's records: search, sort, pages, and the ways to change them. */
export function Browser({ source }: { readonly source: Source }): ReactElement {
  const [search, setSearch] = useState('')
  const [sort, setSort] = useState<Sort>()
  const [wantedPage, setPage] = useState(0)
  const [form, setForm] = useState<{ opened: Row | undefined; variants: Variants }>()
  const [doomed, setDoomed] = useState<Doomed>()
  const { words, query } = useSearch(source, search)
  const records = useSorted(query, sort)
  const pages = Math.max(Math.ceil(records.length / PAGE_LENGTH), 1)
  const page = Math.min(wantedPage, pages - 1)
  const shown = records.slice(page * PAGE_LENGTH, (page + 1) * PAGE_LENGTH)
  const fixed = useMemo(() => fixedColumns(source), [source])
  const columns = new Set([...fixed, ...shown.flatMap((record) => Object.keys(record))])
  const open = (opened?: Row): void => setForm({ opened, variants: variantsOf(source) })
  const collection = isCollection(source) ? source : undefined

  return (
    <div className="lri-browser">
      <div className="lri-row">
        <input
          type="search"
          aria-label={`Search ${nameOf(source)}`}
          placeholder={`Search ${nameOf(source)}`}
          value={search}
          onChange={({ target }) => {
            setSearch(target.value)
            setPage(0)
          }}
        />
        {collection ? (
          <button type="button" className="lri-primary" onClick={() => open()}>
            New record
          </button>
        ) : (
          <span className="lri-quiet">Static table, read-only</span>
        )}
      </div>
      {collection && <DamagedRecords collection={collection} />}
      {shown.length ? (
        <RecordTable
          caption={nameOf(source)}
          columns={[...columns]}
          records={shown}
          sort={sort}
          onSort={(next) => {
            setSort(next)
            setPage(0)
          }}
          actions={
            collection ? { Edit: open, Destroy: (record) => setDoomed(foresee(collection, record)) } : { View: open }
          }
        />
      ) : (
        <p className="lri-empty">{words ? `Nothing matches “${words}”.` : 'No records yet.'}</p>
      )}
      <div className="lri-row lri-pages">
        <output className="lri-quiet">{`${countOf(records.length, 'record')}, page ${page + 1} of ${pages}`}</output>
        {pages > 1 && (
          <div className="lri-row">
            {Object.entries({
              First: 0,
              Previous: Math.max(page - 1, 0),
              Next: Math.min(page + 1, pages - 1),
              Last: pages - 1,
            }).map(([text, target]) => (
              // Not disabled, which would drop the keyboard's focus.
              <button key={text} type="button" aria-disabled={target === page} onClick={() => setPage(target)}>
                {text}
              </button>
            ))}
          </div>
        )}
      </div>
      {form && <RecordForm source={source} {...form} onClose={() => setForm(undefined)} />}
      {doomed && collection && (
        <ConfirmDestroy collection={collection} doomed={doomed} onClose={() => setDoomed(undefined)} />
      )}
    </div>
  )
}
