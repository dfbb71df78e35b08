import { useDeferredValue, useMemo } from 'react'
import type { Row, Source } from './sources.js'
import { textOf } from './text.js'

const searchTexts = new WeakMap<Row, string>()

/** Records are immutable, so their text is made once. */
function searchTextOf(record: Row): string {
  if (!searchTexts.has(record)) {
    const texts = [record.id, ...Object.values(record)].map((value) => textOf(value))
    searchTexts.set(record, texts.join('\n').toLowerCase())
  }
  return searchTexts.get(record)!
}

/** The query for the records that hold each word somewhere. It stays the same one until the words change. */
export function useSearch(source: Source, search: string): { words: string; query: ReturnType<Source['query']> } {
  const words = useDeferredValue(search.trim())
  const query = useMemo(() => {
    const each = words.toLowerCase().split(/\s+/)
    return source.query().where(words ? (record) => each.every((word) => searchTextOf(record).includes(word)) : {})
  }, [source, words])
  return { words, query }
}
