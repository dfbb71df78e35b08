import { describe, expect, test, vi } from 'vitest'
import {
  clearNamespace,
  exclusive,
  LocalRecord,
  memoryStorage,
  QuotaError,
  transaction,
  type WebStorage,
} from '../../index.js'
import { staticTable } from '../../static/index.js'
import { dump, filledCopy, ids, reopen } from '../../testing/storages.js'

const seed = staticTable('trees', { oak: { n: 0 } })

function open(storage: WebStorage) {
  const woods = new LocalRecord<any>('woods', { storage })
  const trees = new LocalRecord<any>('trees', {
    storage,
    seed,
    onError() {},
    references: { woodId: { to: woods, onDestroy: 'cascade' }, nearId: { to: woods, onDestroy: 'nullify' } },
  })
  return { woods, trees, storage }
}
type App = ReturnType<typeof open>

function full() {
  const { woods, trees, storage } = open(memoryStorage())
  woods.createMany(['v', 'w'].map((id) => ({ id, name: `${id} is long enough to make some room when it goes` })))
  trees.createMany([
    { id: 'a', n: 1, woodId: 'w' },
    { id: 'b', n: 2, nearId: 'v' },
    { id: 'c', n: 3 },
  ])
  storage.setItem('lr:trees:torn', '{')
  return open(filledCopy(storage))
}

const stateOf = ({ woods, trees }: App) => ids([...woods.all(), ...trees.all(), ...trees.damaged()]).join(' ')

describe('on a storage that is full to the last character', () => {
  describe.each<[string, (app: App) => unknown, string]>([
    ['one record', ({ trees }) => trees.destroy({ id: 'a' }), 'v w oak b c torn'],
    ['two records', ({ trees }) => ['a', 'c'].map((id) => trees.destroy({ id })), 'v w oak b torn'],
    ['a record and a seed', ({ trees }) => ['oak', 'a'].map((id) => trees.destroy({ id })), 'v w b c torn'],
    ['with a cascade', ({ woods }) => woods.destroy({ id: 'w' }), 'v oak b c torn'],
    ['with a nullify', ({ woods }) => woods.destroy({ id: 'v' }), 'w oak a b c torn'],
    ['by a query', ({ trees }) => trees.query().where({ n: 3 }).destroyAll(), 'v w oak a b torn'],
    ['in two collections', ({ woods, trees }) => [trees.destroyAll(), woods.destroyAll()], 'torn'],
    ['by reset', ({ trees }) => trees.reset(), 'v w oak'],
    ['by clearNamespace', ({ storage }) => clearNamespace('lr', storage), 'oak'],
    ['damage', ({ trees }) => [trees.discardDamaged('torn'), trees.destroy({ id: 'c' })], 'v w oak a b'],
  ])('destroying %s', (_, act, left) => {
    test.each<[string, (fn: () => void) => unknown]>([
      ['a transaction', (fn) => transaction(fn)],
      ['a transaction within another', (fn) => transaction(() => transaction(fn))],
      ['exclusive', (fn) => exclusive(fn)],
    ])('works in %s', async (_, wrap) => {
      const app = full()
      await wrap(() => void act(app))
      expect([stateOf(app), stateOf(open(reopen(app.storage)))]).toEqual([left, left])
    })
  })

  test('a transaction that only destroys is heard once, and leaves room for a write', () => {
    const { trees } = full()
    const listener = vi.fn()
    trees.subscribe(listener)
    transaction(() => ['a', 'b'].map((id) => trees.destroy({ id })))
    expect(listener.mock.calls).toMatchObject([[[{ id: 'a' }, { id: 'b' }]]])
    expect(trees.create({ n: 4 })('d')).toEqual({ id: 'd', n: 4 })
  })

  test('a write that an inner transaction took back does not stand in the way', () => {
    const app = full()
    const { trees } = app
    transaction(() => {
      expect(() => transaction(() => [trees.create({ n: 4 })(), trees.destroy({ id: 'none' })])).toThrow(/none/)
      for (const id of ['a', 'b']) trees.destroy({ id })
    })
    expect(stateOf(open(reopen(app.storage)))).toBe('v w oak c torn')
  })

  test('a transaction that also creates, or that throws, changes nothing', () => {
    const { trees, storage } = full()
    const before = dump(storage)
    expect(() => transaction(() => [trees.destroy({ id: 'a' }), trees.create({ n: 4 })('d')])).toThrow(QuotaError)
    expect(() => transaction(() => [trees.destroy({ id: 'a' }), trees.destroy({ id: 'none' })])).toThrow(/none/)
    expect(dump(storage)).toEqual(before)
  })
})
