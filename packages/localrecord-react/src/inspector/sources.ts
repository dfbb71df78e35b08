import type { AnySource, Id, LocalRecord, Reference } from 'localrecord'

export type Values = Record<string, unknown>

export type Row = Readonly<Values> & { readonly id: Id }

export type Collection = LocalRecord

/** What a collection and a static table have in common, with the record type let go. */
export type Source = Pick<Collection, 'name' | 'options' | 'query' | 'find' | 'count'>

export function isCollection(source: Source): source is Collection {
  return 'create' in source
}

export function untyped(source: AnySource): Source {
  return source as unknown as Source
}

export function nameOf({ name }: { readonly name: string }): string {
  return name || '(unnamed)'
}

export function targetOf({ to }: Reference): Source {
  return untyped(typeof to === 'function' ? (to as () => AnySource)() : to)
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`
}
