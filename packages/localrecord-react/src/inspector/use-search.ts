import { search } from 'localrecord'
import { useDeferredValue, useMemo } from 'react'
import type { Row, Source } from './sources.js'
import { textOf } from './text.js'

interface Searchable {
  readonly texts: readonly string[]
}

const searchables = new WeakMap<Row, Searchable>()

/** `search` looks at strings only, and here numbers and dates count too. Records are immutable, so this is made once. */
function searchableOf(record: Row): Searchable {
  if (!searchables.has(record)) {
    const texts = [record.id, ...Object.values(record)].map((value) => textOf(value))
    searchables.set(record, { texts })
  }
  return searchables.get(record)!
}

/** The query for the records that hold each word somewhere. It stays the same one until the words change. */
export function useSearch(source: Source, text: string): { words: string; query: ReturnType<Source['query']> } {
  const words = useDeferredValue(text.trim())
  const query = useMemo(() => {
    const matches = search<Searchable>(words, ['texts'])
    return source.query().where(words ? (record) => matches(searchableOf(record)) : {})
  }, [source, words])
  return { words, query }
}
