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
    const texts = Object.entries(record).flatMap(([field, value]) => (field === 'id' ? [] : textOf(value)))
    searchables.set(record, { texts })
  }
  return searchables.get(record)!
}

function idHolds({ id }: Row, text: string): boolean {
  return String(id).toLowerCase().includes(text.toLowerCase())
}

/** The query for the records that hold each word somewhere. It stays the same one until the words change. */
export function useSearch(source: Source, text: string): { words: string; query: ReturnType<Source['query']> } {
  const words = useDeferredValue(text.trim())
  const query = useMemo(() => {
    const matches = search<Searchable>(words, ['texts'])
    // An id must hold all of the text, as a random one holds many a short word by chance.
    const isHit = (record: Row): boolean => matches(searchableOf(record)) || idHolds(record, words)
    return source.query().where(words ? isHit : {})
  }, [source, words])
  return { words, query }
}
