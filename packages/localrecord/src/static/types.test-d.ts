import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'
import {
  type DefaultProtoItem,
  type IdOf,
  lazy,
  lazyTree,
  type MakeInput,
  makeLazyFiller,
  recordTypeKey,
  staticRecords,
  staticRecordsFactory,
  staticTable,
  type To,
} from './index.js'

test('ids are a union, and other fields widen', () => {
  const listed = staticTable('knots', [
    { id: 'reef', name: 'Reef', turns: 2, uses: ['sails'] },
    { id: 'bow', name: 'Bow', turns: 1, uses: [] },
  ])
  const keyed = staticTable('knots', { reef: { name: 'Reef' }, bow: { name: 'Bow', note: 'Shoes' } })
  expectTypeOf<IdOf<typeof listed>>().toEqualTypeOf<'reef' | 'bow'>()
  expectTypeOf<IdOf<typeof keyed>>().toEqualTypeOf<'reef' | 'bow'>()
  expectTypeOf(staticTable('levels', [{ id: 1 }, { id: 2 }]).get(1).id).toEqualTypeOf<1 | 2>()
  expectTypeOf(listed.get('reef').name).toEqualTypeOf<string>()
  expectTypeOf(listed.toObject().bow.turns).toEqualTypeOf<number>()
  expectTypeOf(keyed.get('reef').note).toEqualTypeOf<string | undefined>()
  const fromUrl: string = ''
  if (listed.has(fromUrl)) listed.get(fromUrl)
  // @ts-expect-error mistyped id
  listed.get('reef ')
  // @ts-expect-error read-only at depth
  listed.get('reef').uses.push('x')
})

test('rows can be checked against a declared type, and have defaults', () => {
  interface Knot {
    id: string
    kind: 'bend' | 'hitch'
    turns: number
  }
  const knots = staticTable<Knot>()(
    'knots',
    [
      { id: 'reef', kind: 'bend' },
      { id: 'clove', kind: 'hitch', turns: 2 },
    ],
    { defaults: { turns: 1 } },
  )
  expectTypeOf<IdOf<typeof knots>>().toEqualTypeOf<'reef' | 'clove'>()
  expectTypeOf(knots.get('reef').kind).toEqualTypeOf<'bend' | 'hitch'>()
  // @ts-expect-error missing field
  staticTable<Knot>()('knots', [{ id: 'reef', kind: 'bend' }])
  // @ts-expect-error wrong value
  staticTable<Knot>()('knots', { reef: { kind: 'loop', turns: 1 } })
  expectTypeOf(
    staticTable('knots', { reef: {}, bow: { turns: 2 } }, { defaults: { turns: 1 } }).get('reef').turns,
  ).toEqualTypeOf<number>()
})

test('or against a schema', () => {
  const schema = z.object({ kind: z.enum(['bend', 'hitch']), turns: z.number().default(1) })
  const knots = staticTable('knots', [{ id: 'reef', kind: 'bend' }], { schema })
  expectTypeOf(knots.get('reef').turns).toEqualTypeOf<number>()
  expectTypeOf<IdOf<typeof knots>>().toEqualTypeOf<'reef'>()
  // @ts-expect-error wrong value
  staticTable('knots', [{ id: 'reef', kind: 'loop' }], { schema })
})

type Isle = {
  readonly id: string
  readonly name: string
  readonly pier: { readonly berth: number; readonly sign: { readonly text: string } }
}

test('staticRecords, with its own proto and input types', () => {
  const ISLES = staticRecords<Isle>('Isle')
  // @ts-expect-error missing field
  ISLES.define('hoy', () => ({ name: 'Hoy' }))
  type Proto = DefaultProtoItem & { readonly code: string }
  const CODED = staticRecords<Isle, Proto, { acres: number }>('Isle', {
    creator: (id, type) => ({ id, [recordTypeKey]: type, code: id }),
    filler: (item, input) =>
      void expectTypeOf([item.code, input.acres] as const).toEqualTypeOf<readonly [string, number]>(),
  })
  expectTypeOf(CODED.define('hoy', (item) => ({ acres: item.code.length }))).toEqualTypeOf<Isle>()
})

test('a factory supplies what its creator makes', () => {
  type Base = { readonly id: string; readonly code: string }
  const make = staticRecordsFactory<Base, Base & DefaultProtoItem>({
    creator: (id, type) => ({ id, code: id, [recordTypeKey]: type }),
  })
  const BOATS = make<Base & { readonly name: string }>('Boat')
  expectTypeOf(BOATS.define('a', () => ({ name: 'x' })).code).toEqualTypeOf<string>()
  // @ts-expect-error missing field
  BOATS.define('b', () => ({}))
})

test('lazy values', () => {
  const ISLES = staticRecords<Isle>('Isle', { filler: makeLazyFiller({ lazyTree: true }) })
  const hoy = ISLES.define('hoy', () => ({
    name: lazy(() => eday.name),
    pier: lazy<MakeInput<Isle>['pier']>(() => ({
      berth: lazyTree((parent, root) => Number(parent?.parent?.name) + Number(root.id)),
      sign: lazyTree<Isle['pier']['sign'], Isle['pier'], Isle, 'up'>((pier, root) => ({
        text: `${pier.berth.toFixed()} ${String(pier.up?.name)} ${root.name}`,
      })),
    })),
  }))
  const eday = ISLES.define('eday', () => ({
    name: lazy(() => hoy.id),
    pier: {
      berth: 1,
      sign: {
        text: lazyTree<To<Isle, 'pier.sign.text'>>(
          (sign, root) => sign.parent.berth.toFixed() + sign.parent.parent.name + root.name,
        ),
      },
    },
  }))
  // @ts-expect-error wrong value
  lazyTree<To<Isle, 'pier.berth'>>(() => 'one')
  // @ts-expect-error no such path
  lazyTree<To<Isle, 'pier.breth'>>(() => 1)
  // @ts-expect-error wrong value
  ISLES.define('x', () => ({ ...hoy, name: lazy(() => 1) }))
})

test("a factory's filler is given what a definition returns", () => {
  type Base = { readonly id: string; readonly name: string }
  staticRecordsFactory<Base>({ filler: (_, input) => void expectTypeOf(input).toEqualTypeOf<MakeInput<Base>>() })
  staticRecordsFactory<Base>({ filler: (item, input: unknown) => void Object.assign(item, input) })
  const make = staticRecordsFactory({ filler: (item, input: { acres: number }) => void Object.assign(item, input) })
  // @ts-expect-error the filler's own annotation still decides
  make<Base>('Isle').define('hoy', () => ({ name: 'Hoy' }))
})
