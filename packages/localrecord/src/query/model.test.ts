import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  alphabetical,
  between,
  contains,
  gt,
  LocalRecord,
  memoryStorage,
  oneOf,
  type Query,
  search,
  some,
  transaction,
} from '../index.js'

type Item = {
  id: number
  a: number | null
  b: string
  tags: string[]
  lines: { tag: string; qty: number | null }[] | null
  link: number
  title: string | null
  meta: { n: number | null } | null
}
type Test = (item: Item, all: Item[]) => boolean

const small = fc.nat(5)
const letter = fc.constantFrom('x', 'y', 'z')
/** In alphabetical order, each with the text that a search sees. */
const TITLES = new Map([
  ['apple 2', 'apple 2'],
  ['Apple 10', 'apple 10'],
  ['Éclair', 'eclair'],
  ['fig 2', 'fig 2'],
  ['Straße', 'strasse'],
])
const fields = fc.record(
  {
    a: fc.option(small),
    b: letter,
    tags: fc.array(letter, { maxLength: 2 }),
    lines: fc.option(
      fc.array(fc.record({ tag: letter, qty: fc.option(small) }, { noNullPrototype: true }), { maxLength: 3 }),
    ),
    link: fc.nat(59),
    title: fc.option(fc.constantFrom(...TITLES.keys())),
    meta: fc.option(fc.record({ n: fc.option(small) }, { noNullPrototype: true })),
  },
  { noNullPrototype: true },
)

/** A condition, beside the plain code that means the same. */
const condition = fc.oneof<fc.Arbitrary<[(items: LocalRecord<any>) => any, Test]>[]>(
  fc.option(small).map((a) => [() => ({ a }), (item) => item.a === a]),
  fc.tuple(small, letter).map(([a, b]) => [() => ({ b, a }), (item) => item.a === a && item.b === b]),
  fc.array(small, { maxLength: 3 }).map((list) => [() => ({ a: list }), (item) => list.includes(item.a!)]),
  fc.array(fc.nat(59), { maxLength: 3 }).map((list) => [() => ({ id: list }), (item) => list.includes(item.id)]),
  fc.array(letter, { maxLength: 2 }).map((tags) => [() => ({ tags }), (item) => item.tags.join() === tags.join()]),
  letter.map((b) => [() => ({ b: oneOf([b]) }), (item) => item.b === b]),
  letter.map((tag) => [() => ({ tags: contains(tag) }), (item) => item.tags.includes(tag)]),
  letter.map((tag) => [() => ({ tags: some(tag) }), (item) => item.tags.includes(tag)]),
  letter.map((tag) => [() => ({ tags: some(gt(tag)) }), (item) => item.tags.some((each) => each > tag)]),
  fc
    .tuple(letter, small)
    .map(([tag, n]) => [
      () => ({ lines: some({ tag, qty: gt(n) }) }),
      (item) => !!item.lines?.some((line) => line.tag === tag && (line.qty ?? -1) > n),
    ]),
  fc
    .option(small)
    .map((qty) => [
      () => ({ lines: some((line: { qty: unknown }) => line.qty === qty) }),
      (item) => !!item.lines?.some((line) => line.qty === qty),
    ]),
  small.map((a) => [
    (items) => ({ lines: some({ qty: items.query().where({ a }) }) }),
    (item, all) => !!item.lines?.some(({ qty }) => all.some((other) => other.id === qty && other.a === a)),
  ]),
  small.map((n) => [() => ({ a: gt(n) }), (item) => item.a !== null && item.a > n]),
  small.map((n) => [() => ({ a: between(1, n) }), (item) => item.a !== null && item.a >= 1 && item.a <= n]),
  small.map((n) => [() => (item: Item) => item.id % 6 === n, (item) => item.id % 6 === n]),
  fc.option(small).map((n) => [() => ({ 'meta.n': n }), (item) => item.meta?.n === n]),
  small.map((n) => [() => ({ 'meta.n': gt(n) }), (item) => (item.meta?.n ?? -1) > n]),
  fc
    .array(fc.constantFrom('app', 'ecl', 'ss', '2', 'e', 'x'), { maxLength: 2 })
    .map((words) => [
      () => search(words.join(' ').toUpperCase(), ['title', 'tags']),
      (item) => words.every((word) => TITLES.get(item.title!)?.includes(word) || item.tags.includes(word)),
    ]),
  small.map((a) => [
    (items) => ({ link: items.query().where({ a }) }),
    (item, all) => all.some((other) => other.id === item.link && other.a === a),
  ]),
)

/** What each order sorts by. */
const KEYS = {
  a: (item: Item) => item.a,
  b: (item: Item) => item.b,
  'meta.n': (item: Item) => item.meta?.n ?? null,
  title: (item: Item) => (item.title === null ? null : [...TITLES.keys()].indexOf(item.title)),
}

const query = fc.record({
  filters: fc.array(fc.tuple(fc.constantFrom('where', 'where', 'not', 'or'), condition), { maxLength: 3 }),
  orders: fc.array(fc.tuple(fc.constantFrom('a', 'b', 'meta.n', 'title'), fc.constantFrom('asc', 'desc')), {
    maxLength: 2,
  }),
  offset: fc.constantFrom(0, 0, 2),
  limit: fc.constantFrom(99, 99, 99, 3, 3, 0, 1, 20),
})
type Spec = typeof query extends fc.Arbitrary<infer S> ? S : never

function build(items: LocalRecord<any>, { filters, orders, offset, limit }: Spec): Query<any> {
  const filtered = filters.reduce((q, [verb, [make]]) => q[verb](make(items)), items.query())
  return orders
    .reduce(
      (q, [field, direction]) =>
        q.order(field === 'title' ? alphabetical(field, { direction, locale: 'en' }) : { [field]: direction }),
      filtered,
    )
    .offset(offset)
    .limit(limit)
}

function plainly(all: Item[], { filters, orders, offset, limit }: Spec): Item[] {
  const kept = all.filter((item) =>
    filters.reduce(
      (so, [verb, [, passes]]) =>
        verb === 'or' ? so || passes(item, all) : so && passes(item, all) === (verb === 'where'),
      true,
    ),
  )
  // A stable sort by each key, the least significant first.
  for (const [field, direction] of [...orders].reverse()) {
    kept.sort((x, y) => {
      const [p, q] = [KEYS[field](x), KEYS[field](y)]
      if (p === q) return 0
      return p === null ? 1 : q === null ? -1 : p < q === (direction === 'asc') ? -1 : 1
    })
  }
  return kept.slice(offset, offset + limit)
}

test('random queries, live and one-off, agree with plain array code over random writes', () => {
  const write = fc.tuple(fc.constantFrom('put', 'upsert', 'edit', 'replace', 'destroy', 'destroy'), fc.nat(59), fields)
  const commits = fc.array(fc.tuple(fc.array(write, { minLength: 1, maxLength: 3 }), fc.boolean()), { maxLength: 15 })
  fc.assert(
    fc.property(
      fc.array(fields, { maxLength: 60, size: 'max' }),
      fc.array(query, { minLength: 3, maxLength: 5 }),
      commits,
      (start, specs, commits) => {
        const items = new LocalRecord<any>('items', { storage: memoryStorage(), allowDuplicates: true })
        let model: Item[] = start.map((item, id) => ({ id, ...item }))
        items.createMany(model)
        const heard = specs.map((spec) => plainly(model, spec) as readonly Item[])
        specs.forEach((spec, i) => build(items, spec).subscribe((result) => (heard[i] = result)))
        for (const [writes, fails] of commits) {
          let next = model
          const act = () => {
            for (const [verb, id, item] of writes) {
              const exists = next.some((row) => row.id === id)
              if (verb === 'destroy') items.query().where({ id }).destroyAll()
              else if (verb === 'upsert') items.upsert({ id, ...item })
              else if (exists && verb === 'edit') items.edit({ id }, item).orThrow()
              else if (exists && verb === 'replace') items.replace({ id }, item)
              else if (exists) items.update({ id }, item)
              else items.create(item).orThrow(id)
              if (verb === 'destroy') next = next.filter((row) => row.id !== id)
              else
                next = exists ? next.map((row) => (row.id === id ? { id, ...item } : row)) : [...next, { id, ...item }]
            }
            expect(build(items, specs[0]!).all()).toEqual(plainly(next, specs[0]!))
            if (fails) throw new RangeError('Roll back')
            model = next
          }
          try {
            transaction(act)
          } catch (error) {
            if (!(error instanceof RangeError)) throw error
          }
          const expected = specs.map((spec) => plainly(model, spec))
          expect(specs.map((spec) => build(items, spec).all())).toEqual(expected)
          expect(heard).toEqual(expected)
        }
      },
    ),
    { seed: 31, numRuns: 250 },
  )
})
