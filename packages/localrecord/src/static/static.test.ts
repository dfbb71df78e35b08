import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { RecordNotFoundError } from '../index.js'
import {
  frozenLocker,
  getRecordType,
  lazy,
  lazyTree,
  makeLazyFiller,
  recordTypeKey,
  staticRecords,
  staticRecordsFactory,
  staticTable,
} from './index.js'

describe('staticTable', () => {
  test('takes an array, or an object keyed by id', () => {
    const fromArray = staticTable('knots', [{ id: 'reef', turns: 2 }])
    expect(staticTable('knots', { reef: { turns: 2 } }).toArray()).toStrictEqual(fromArray.toArray())
    expect(fromArray.toObject()).toEqual({ reef: { id: 'reef', turns: 2 } })
    expect([fromArray.has('reef'), fromArray.has('toString'), fromArray.has(undefined)]).toEqual([true, false, false])
    expect(() => fromArray.get('bow' as any)).toThrow(RecordNotFoundError)
    expect(getRecordType(fromArray.get('reef'))).toBe('knots')
  })

  test("is deeply frozen, and leaves the caller's rows alone", () => {
    const row = { id: 1, uses: [{ at: new Date(0) }] }
    const stored: any = staticTable('knots', [row]).get(1)
    for (const change of [() => (stored.id = 2), () => stored.uses.pop(), () => stored.uses[0].at.setTime(1)])
      expect(change).toThrow(TypeError)
    row.uses[0]!.at.setTime(1)
    expect(stored.uses[0].at).toEqual(new Date(0))
  })

  test('shares a class instance, and freezes it in place', () => {
    class Rope {
      readonly strands = ['hemp']
    }
    const rope = new Rope()
    expect(staticTable('knots', { reef: { rope } }).get('reef').rope).toBe(rope)
    expect([rope, rope.strands].map(Object.isFrozen)).toEqual([true, true])
  })

  test('freezes what a frozen instance holds, as staticRecords does', () => {
    class Rope {
      readonly strands = ['hemp']
      constructor() {
        Object.freeze(this)
      }
    }
    const knots = staticRecords<{ id: string; rope: Rope }>('Knot')
    const hitch = knots.define('hitch', () => ({ rope: new Rope() }))
    knots.lock()
    const reef = staticTable('knots', { reef: { rope: new Rope() } }).get('reef')
    expect([reef, hitch].map(({ rope }) => Object.isFrozen(rope.strands))).toEqual([true, true])
  })

  test('applies defaults and the schema', () => {
    const schema = z.object({ rope: z.string().toUpperCase(), turns: z.number().max(3) })
    expect(staticTable('knots', { reef: { turns: 2 } }, { defaults: { rope: 'hemp' }, schema }).get('reef')).toEqual({
      id: 'reef',
      rope: 'HEMP',
      turns: 2,
    })
    expect(() => staticTable('knots', { noose: { rope: '', turns: 7 } }, { schema })).toThrow(/noose\.turns/)
    expect(staticTable<{ turns: number }>()('knots', [{ id: 'a', turns: 1 }]).count()).toBe(1)
  })

  test('needs a name', () => {
    expect(() => staticTable([{ id: 'reef' }] as any, undefined as any)).toThrow(/needs a name/)
  })

  test.each(
    Object.entries({
      object: (loop: any = {}) => Object.assign(loop, { self: loop }),
      Set: (loop: any = new Set()) => loop.add(loop),
      Map: (loop: any = new Map()) => loop.set('self', loop),
    }),
  )('copies a cycle, and finds it by identity: %s', (_, make) => {
    const loop = make()
    const knots = staticTable('knots', { bend: { loop: make() }, reef: { loop } })
    const stored = knots.get('reef').loop
    expect(knots.query().where({ loop: stored }).pluck('id')).toEqual(['reef'])
    expect(stored.self ?? stored.values().next().value).toBe(stored)
    expect([loop, stored].map(Object.isFrozen)).toEqual([false, true])
  })

  test.each([
    [[{ id: 7 }, { id: '7' }], /knots: the id "7" is defined twice/],
    [[{ turns: 1 }], /needs an id/],
    [{ a: { id: 'b' } }, /under "a" has the id "b"/],
    [['reef'], /plain object/],
    [undefined, /pass an array/],
  ])('refuses %j', (rows, message) => {
    expect(() => staticTable('knots', rows as any)).toThrow(message)
  })
})

describe('staticRecords', () => {
  test('allows cycles and any order, within a table and between tables', () => {
    const ISLES = staticRecords<any>('Isle')
    const BOATS = staticRecords<any>('Boat')
    const ferry = BOATS.define('ferry', () => ({ calls: [hoy] }))
    const hoy: any = ISLES.define('hoy', (item, type) => ({ facing: rousay, boat: ferry, slug: `${type}/${item.id}` }))
    const rousay: any = ISLES.define('rousay', () => ({ facing: hoy }))
    expect(BOATS.locked()).toBe(false)
    BOATS.lock()
    ISLES.lock()
    expect(ISLES.locked()).toBe(true)
    expect(ferry.calls[0].facing.facing.boat).toBe(ferry)
    expect([hoy.slug, getRecordType(hoy), getRecordType({})]).toEqual(['Isle/hoy', 'Isle', undefined])
    expect([ISLES.get('hoy'), ISLES.has('hoy'), ISLES.toArray(), ISLES.toObject()]).toEqual([
      hoy,
      true,
      [hoy, rousay],
      { hoy, rousay },
    ])
    expect(ISLES.findBy({ facing: hoy })).toBe(rousay)
    expect([hoy, ferry.calls].map(Object.isFrozen)).toEqual([true, true])
  })

  test('says what to do about each misstep', () => {
    const ISLES = staticRecords<any>('Isle')
    ISLES.define('hoy', () => ({}))
    expect(() => ISLES.define('hoy', () => ({}))).toThrow(/defined twice/)
    expect(() => ISLES.define('eday', {} as any)).toThrow(/a function/)
    for (const read of [() => ISLES.get('hoy'), () => ISLES.has('hoy'), () => ISLES.toArray(), () => ISLES.count()])
      expect(read).toThrow(/before its lock. Call lock\(\)/)
    ISLES.lock()
    expect(() => ISLES.define('eday', () => ({}))).toThrow(/after lock/)
    expect(() => ISLES.lock()).toThrow(/already locked/)
    const PLAIN = staticRecords<any>('Plain')
    PLAIN.define('a', () => ({ deep: { name: lazy(() => 'x') } }))
    expect(() => PLAIN.lock()).toThrow(/makeLazyFiller/)
  })

  test.each<[RegExp, object, () => any]>([
    [/creator must return an object with the id "hoy"/, { creator: () => ({}) }, () => ({})],
    [/"hoy" must return an object/, {}, () => {}],
    [/"hoy" changes its id/, {}, () => ({ id: 'eday' })],
    [/lazy: pass a function/, {}, () => ({ name: lazy('Hoy' as any) })],
  ])('refuses a record with %s', (message, options, definition) => {
    const ISLES = staticRecords<any>('Isle', options)
    expect(() => [ISLES.define('hoy', definition), ISLES.lock()]).toThrow(message)
  })

  test('creator, filler and locker, with the locker after every filler', () => {
    const steps: string[] = []
    const ISLES = staticRecords<any, any, any>('Isle', {
      creator: (id, type) => ({ id, [recordTypeKey]: type, code: `${type}-${id}` }),
      filler: (item, input) => steps.push(`fill ${Object.assign(item, { acres: input.hectares * 2 }).id}`),
      locker: (item) => steps.push(`lock ${item.id}`),
    })
    const hoy = ISLES.define('hoy', () => ({ hectares: 2 }))
    ISLES.define('eday', () => ({ hectares: 1 }))
    ISLES.lock()
    expect(hoy).toEqual({ id: 'hoy', code: 'Isle-hoy', acres: 4 })
    expect(steps).toEqual(['fill hoy', 'fill eday', 'lock hoy', 'lock eday'])
    expect(Object.isFrozen(hoy)).toBe(false)
  })

  test('records can be instances, with defaults from the class', () => {
    class Isle {
      readonly [recordTypeKey]: string
      readonly name: string = 'unnamed'
      readonly people: number = 0
      constructor(
        readonly id: string,
        type: string,
      ) {
        this[recordTypeKey] = type
      }
      get sign() {
        return `${this.name} (${this.people})`
      }
    }
    const ISLES = staticRecords<Isle, Isle, Partial<Isle>>('Isle', {
      creator: (id, type) => new Isle(id, type),
      locker: frozenLocker,
    })
    const hoy = ISLES.define('hoy', (item) => ({ people: item.people + 400 }))
    ISLES.lock()
    expect(hoy).toBeInstanceOf(Isle)
    expect(ISLES.findBy({ sign: 'unnamed (400)' })).toBe(hoy)
  })

  test("a table's options override its factory's, for that table alone", () => {
    const make = staticRecordsFactory<any, any>({
      creator: (id, type) => ({ id, code: `${type}-${id}` }),
      filler: (item) => (item.by = 'factory'),
    })
    const tables = [make<any>('Own', { filler: (item) => (item.by = 'table') }), make<any>('Plain')]
    for (const table of tables) table.define('a', () => ({}))
    for (const table of tables) table.lock()
    expect(tables.map((table) => table.get('a'))).toEqual([
      { id: 'a', code: 'Own-a', by: 'table' },
      { id: 'a', code: 'Plain-a', by: 'factory' },
    ])
  })
})

describe('lazy values', () => {
  function define(options: Parameters<typeof makeLazyFiller>[0], fields: () => object, more = {}) {
    const ISLES = staticRecords<any>('Isle', { filler: makeLazyFiller(options), ...more })
    const hoy = ISLES.define('hoy', fields)
    ISLES.lock()
    return hoy
  }

  test('are worked out once, when first read, and are frozen', () => {
    const name = vi.fn(() => hoy.name)
    const hoy: any = define({}, () => ({ pier: lazy(() => ({ signs: [lazy(name)] })), name: 'Hoy' }))
    expect(name).not.toHaveBeenCalled()
    expect([hoy.pier.signs[0], hoy.pier.signs[0]]).toEqual(['Hoy', 'Hoy'])
    expect(name).toHaveBeenCalledOnce()
    expect([hoy, hoy.pier, hoy.pier.signs].map(Object.isFrozen)).toEqual([true, true, true])
  })

  test('freeze works without the default locker', () => {
    const fields = () => ({ pier: lazy(() => ({})) })
    expect([true, false].map((freeze) => Object.isFrozen(define({ freeze }, fields, { locker() {} }).pier))).toEqual([
      true,
      false,
    ])
  })

  test('a cycle is named', () => {
    const hoy: any = define({}, () => ({ a: lazy(() => hoy.deep.b), deep: { b: lazy(() => hoy.a) } }))
    expect(() => hoy.a).toThrow(/cycle: hoy\.a -> hoy\.deep\.b -> hoy\.a/)
    expect(() => hoy.deep.b).toThrow(/cycle: hoy\.deep\.b -> hoy\.a -> hoy\.deep\.b/)
  })

  test.each(['parent', 'up'])('lazyTree leads up by "%s", which the record does not gain', (parentKey) => {
    const hoy = define({ lazyTree: true, parentKey }, () => ({
      name: 'Hoy',
      pier: {
        berth: 2,
        sign: lazyTree((pier: any, root) => ({
          top: `${String(root.name)} ${pier.berth} ${pier[parentKey].name}`,
          back: { text: lazyTree((back: any) => `${back[parentKey].top}/${back[parentKey][parentKey].berth}`) },
        })),
      },
    }))
    expect(hoy).toEqual({
      id: 'hoy',
      name: 'Hoy',
      pier: { berth: 2, sign: { top: 'Hoy 2 Hoy', back: { text: 'Hoy 2 Hoy/2' } } },
    })
    expect(parentKey in hoy.pier).toBe(false)
  })

  test('one literal serves two places, each with its own parent, and may hold a cycle', () => {
    const sign: any = { text: lazyTree((own: any) => own.parent.name) }
    sign.self = sign
    const { pier, kirk } = define({ lazyTree: true }, () => ({
      pier: { name: 'Pier', sign },
      kirk: { name: 'Kirk', sign },
    }))
    expect([pier.sign.text, kirk.sign.text]).toEqual(['Pier', 'Kirk'])
    expect(kirk.sign.self).toBe(kirk.sign)
  })

  test('lazyTree needs its option', () => {
    expect(() => define({}, () => ({ a: lazyTree(() => 1) })).a).toThrow(/lazyTree: true/)
  })
})
