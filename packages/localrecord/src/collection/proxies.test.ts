import { createPinia, defineStore } from 'pinia'
import { proxy } from 'valtio/vanilla'
import { describe, expect, test, vi } from 'vitest'
import { reactive, ref } from 'vue'
import { alphabetical, exportData, importData, LocalRecord, memoryStorage, one, search, transaction } from '../index.js'
import { staticTable } from '../static/index.js'
import { ids, reopen } from '../testing/storages.js'

function shop() {
  const storage = memoryStorage()
  const kinds = staticTable('kinds', { green: { hot: 70 }, black: { hot: 95 } })
  const teas = new LocalRecord<any>('teas', { storage, references: { kind: { to: kinds } } })
  teas.createMany([
    { id: 'a', name: 'Sencha', kind: 'green' },
    { id: 'b', name: 'Assam', kind: 'black' },
  ])
  return { teas, kinds, reloaded: () => new LocalRecord<any>('teas', { storage: reopen(storage) }).all() }
}

describe.each<[string, <V extends object>(value: V) => V]>([
  ["Vue's reactive", (value) => reactive(value) as any],
  ["a field of Vue's reactive", (value) => reactive({ value }).value as any],
  ["Vue's ref", (value) => ref(value).value],
  ['a Pinia store', (value) => defineStore('shop', { state: () => ({ value }) })(createPinia()).value as any],
  ['a Pinia setup store', (value) => defineStore('shop', () => ({ value }))(createPinia()).value as any],
  ['a valtio proxy', (value) => proxy({ value }).value],
])('inside %s', (_, hold) => {
  test('a collection reads and writes, and the original hears of it', () => {
    const { teas, reloaded } = shop()
    const [held, listener] = [hold(teas), vi.fn()]
    teas.subscribe(listener)
    expect(held.get('a')).toBe(teas.get('a'))
    const attributes = { name: 'Matcha', kind: 'green' }
    transaction(() => {
      held.create(attributes).orThrow('c')
      held.update(attributes, { name: 'Gyokuro' })
      held.edit({ id: 'a' }, { name: 'Bancha' }).orThrow()
      held.replace({ id: 'c' }, { name: held.get('c').name })
      held.upsert({ id: 'd' })
      held.destroy({ id: 'b' })
    })
    const expected = [{ id: 'a', name: 'Bancha', kind: 'green' }, { id: 'c', name: 'Gyokuro' }, { id: 'd' }]
    expect([held.all(), teas.all(), reloaded()]).toEqual([expected, expected, expected])
    expect(listener).toHaveBeenCalledOnce()
  })

  test('a query refines, runs, stays live and writes', () => {
    const { teas, reloaded } = shop()
    const [held, listener] = [hold(teas.query().order(alphabetical('name'))), vi.fn()]
    expect([ids(held), held.count(), held.max('name')]).toEqual([['b', 'a'], 2, 'Sencha'])
    expect(held.where(search('sen', ['name'])).first()).toBe(teas.get('a'))
    held.subscribe(listener)
    held.limit(1).updateAll({ name: 'Yunnan' })
    held.where({ kind: 'green' }).destroyAll()
    expect(listener.mock.calls.map(([records]) => ids(records))).toEqual([['a', 'b'], ['b']])
    expect(ids(reloaded())).toEqual(['b'])
  })

  test('a live result stays current', () => {
    const { teas } = shop()
    const [held, listener] = [hold(teas.query().live()), vi.fn()]
    held.subscribe(listener)
    teas.destroy({ id: 'a' })
    expect([ids(held.current()), listener.mock.calls.length]).toEqual([['b'], 1])
  })

  test('a static table reads', () => {
    const { kinds } = shop()
    const held = hold(kinds)
    expect(held.get('green')).toBe(kinds.get('green'))
    expect([held.has('black'), ids(held.toArray()), ids(held.where({ hot: 95 }))]).toEqual([
      true,
      ['green', 'black'],
      ['black'],
    ])
  })

  test('each can be passed to the library', () => {
    const { teas, kinds } = shop()
    const query = teas.query().where({ kind: hold(kinds.query().where({ hot: 70 })) })
    expect(query.include('of', one(hold(kinds), 'kind')).all()).toMatchObject([{ id: 'a', of: { hot: 70 } }])
    expect(ids(new LocalRecord<any>('kinds', { storage: memoryStorage(), seed: hold(kinds) }).all())).toHaveLength(2)
    const file = exportData([hold(teas)])
    teas.destroyAll()
    importData([hold(teas)], file)
    expect(ids(teas.all())).toEqual(['a', 'b'])
  })

  test("a form's state is stored as plain data, and stays editable", () => {
    const { teas, reloaded } = shop()
    const form = hold({ name: 'Matcha', tags: ['fine'] })
    teas.create(form).orThrow('c')
    form.tags.push('dear')
    expect(reloaded()[2]).toEqual({ id: 'c', name: 'Matcha', tags: ['fine'] })
    expect(teas.edit({ id: 'c' }, form).orThrow().tags).toEqual(['fine', 'dear'])
  })
})
