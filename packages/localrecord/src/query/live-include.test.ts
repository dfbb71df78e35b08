import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { gt, LocalRecord, many, memoryStorage, one, type Query, transaction } from '../index.js'

const NAMES = ['huts', 'beds'] as const
type Name = (typeof NAMES)[number]
type Tables = Record<Name, LocalRecord<any>>

interface Spec {
  from: Name
  filter: 'none' | 'equal' | 'range' | 'predicate' | 'subquery'
  other: Name
  order: 'none' | 'asc' | 'desc'
  offset: number
  limit: number | null
  includes: { relation: 'one' | 'many'; field: 'link' | 'links'; related: Spec }[]
}

const name = fc.constantFrom(...NAMES)
const id = fc.nat(7)
// An id may be held as text, and may lead nowhere.
const link = fc.oneof({ weight: 4, arbitrary: fc.nat(8) }, { weight: 1, arbitrary: id.map(String) })
const columns = { rank: fc.nat(3), note: fc.nat(2), link: fc.option(link), links: fc.array(link, { maxLength: 3 }) }
const row = fc.record(columns, { noNullPrototype: true })
const patch = fc.oneof(
  ...Object.entries(columns).map(([key, value]) => (value as fc.Arbitrary<unknown>).map((it) => ({ [key]: it }))),
)

/** Either table may be on either side, so about half of the relations are to the table itself. */
function specs(depth: number, least = 0): fc.Arbitrary<Spec> {
  const include = () =>
    fc.record({
      relation: fc.constantFrom('one', 'many'),
      field: fc.constantFrom('link', 'links'),
      related: specs(depth - 1),
    })
  return fc.record({
    from: name,
    filter: fc.constantFrom('none', 'none', 'none', 'equal', 'range', 'predicate', 'subquery'),
    other: name,
    order: fc.constantFrom('none', 'asc', 'desc'),
    offset: fc.constantFrom(0, 0, 0, 1),
    limit: fc.constantFrom(null, null, 1, 3),
    includes: depth ? fc.array(include(), { minLength: least, maxLength: depth }) : fc.constant([]),
  })
}

function build(tables: Tables, { from, filter, other, order, offset, limit, includes }: Spec): Query<any> {
  let query: Query<any> = tables[from].query()
  if (filter === 'equal') query = query.where({ note: 1 })
  if (filter === 'range') query = query.where({ rank: gt(0) })
  if (filter === 'predicate') query = query.where(({ rank }: any) => rank % 2)
  if (filter === 'subquery') query = query.where({ link: tables[other].query().where({ rank: gt(1) }) })
  if (order !== 'none') query = query.order({ rank: order })
  if (offset) query = query.offset(offset)
  if (limit) query = query.limit(limit)
  return includes.reduce(
    (so, { relation, field, related }, i) =>
      so.include(
        `related${i}`,
        relation === 'one' ? one(build(tables, related), field) : many(build(tables, related), field),
      ),
    query,
  )
}

const write = fc.record({
  verb: fc.constantFrom('put', 'put', 'put', 'destroy', 'recreate'),
  from: name,
  id,
  row,
  patch,
})
const commit = fc.record({
  writes: fc.array(write, { minLength: 1, maxLength: 3 }),
  ending: fc.constantFrom('commit', 'commit', 'commit', 'rollback'),
  readsInside: fc.boolean(),
})
const rows = fc.array(row, { minLength: 3, maxLength: 7 })

test('a live query with include equals a fresh run, keeps unaffected rows, and tells only of changes', () => {
  const tally = { changed: 0, quiet: 0, kept: 0 }
  const queries = fc.array(specs(2, 1), { minLength: 2, maxLength: 3 })
  const commits = fc.array(commit, { minLength: 4, maxLength: 12 })

  const property = fc.property(fc.record({ huts: rows, beds: rows }), queries, commits, (start, queries, commits) => {
    const storage = memoryStorage()
    const open = (name: Name) => new LocalRecord<any>(name, { storage, allowDuplicates: true })
    const tables = { huts: open('huts'), beds: open('beds') }
    for (const name of NAMES) tables[name].createMany(start[name].map((row, id) => ({ id, ...row })))

    const watched = queries.map((spec) => {
      const live = build(tables, spec).live()
      const watch = { spec, live, calls: 0, result: live.current(), unheard: build(tables, spec).live() }
      live.subscribe(() => watch.calls++)
      return watch
    })

    commits.forEach(({ writes, ending, readsInside }, step) => {
      try {
        transaction(() => {
          for (const { verb, from, id, row, patch } of writes) {
            if (verb !== 'put') tables[from].query().where({ id }).destroyAll()
            if (tables[from].find(id)) tables[from].update({ id }, patch)
            else if (verb !== 'destroy') tables[from].create(row).orThrow(id)
          }
          for (const { spec, unheard } of readsInside ? watched : [])
            expect(unheard.current()).toEqual(build(tables, spec).all())
          if (ending === 'rollback') throw new RangeError('Roll back')
        })
      } catch (error) {
        if (!(error instanceof RangeError)) throw error
      }

      for (const watch of watched) {
        const { spec, live, unheard, calls, result: before } = watch
        const [result, fresh] = [live.current(), build(tables, spec).all()]
        expect(result).toEqual(fresh)
        // One that nobody listens to, and that is seldom read, has several commits to catch up on.
        for (const late of step % 3 === 2 ? [unheard] : []) expect(late.current()).toEqual(fresh)

        const isSame = isDeepStrictEqual([...before], fresh)
        expect({ calls, isSameArray: result === before }).toEqual({ calls: isSame ? 0 : 1, isSameArray: isSame })
        const unaffected = result.filter((row) => before.some((old) => isDeepStrictEqual(old, row)))
        expect(unaffected.filter((row) => !before.includes(row))).toEqual([])

        tally[isSame ? 'quiet' : 'changed']++
        if (!isSame) tally.kept += unaffected.length
        Object.assign(watch, { calls: 0, result })
      }
    })
  })

  fc.assert(property, { seed: 17, numRuns: 200 })
  expect(Math.min(...Object.values(tally))).toBeGreaterThan(300)
})
