// @vitest-environment jsdom
// The calls of LocalRecord 0.0.2, on the default collection.
import { beforeEach, describe, expect, test } from 'vitest'
import { ArgumentError, InvalidArgumentError, LocalRecord, UnknownPropertyError } from '../index.js'

let shelf: LocalRecord

beforeEach(() => {
  window.localStorage.clear()
  shelf = new LocalRecord()
})

describe('create', () => {
  test('writes nothing until its result is called, which returns the attributes', () => {
    const save = shelf.create({ tea: 'sencha' })
    expect(window.localStorage.length).toBe(0)
    expect(save()).toStrictEqual({ tea: 'sencha' })
    expect(window.localStorage.length).toBe(1)
  })

  test('takes a number or a string as the id, or makes one', () => {
    expect(shelf.create({ tea: 'assam' }).orThrow(41).id).toBe(41)
    expect(shelf.create({ tea: 'oolong' }).orThrow('tin').id).toBe('tin')
    expect(shelf.create({ tea: 'rooibos' }).orThrow().id).toMatch(/^[\w-]{21}$/)
    expect(JSON.stringify(new LocalRecord().all())).toBe('[{"tea":"assam"},{"tea":"oolong"},{"tea":"rooibos"}]')
  })

  test('lists an id that was an attribute, after an update and a reload too', () => {
    shelf.update(shelf.create({ id: 'tin', tea: 'assam' }).orThrow(), { tea: 'keemun' })
    expect(new LocalRecord().all()).toStrictEqual([{ id: 'tin', tea: 'keemun' }])
  })

  test('throws at once for anything but an object', () => {
    for (const bad of ['sencha', 3, null, undefined, [], new Date()])
      expect(() => shelf.create(bad as any)).toThrow(ArgumentError)
  })

  test('gives false for an exact copy and for a taken id, and can be tried again', () => {
    shelf.create({ tea: 'sencha' })('tin')
    expect(shelf.create({ tea: 'sencha' })()).toBe(false)
    const save = shelf.create({ tea: 'assam' })
    expect(save('tin')).toBe(false)
    expect(save('tin') || save()).toEqual({ tea: 'assam' })
  })
})

describe('reading', () => {
  beforeEach(() => {
    shelf.create({ leaf: 'green', origin: 'Uji' })('first')
    shelf.create({ leaf: 'black', origin: 'Assam' })()
    shelf.create({ leaf: 'green', origin: 'Hangzhou' })()
  })

  test('all, find, findBy and where', () => {
    expect(shelf.all().map(({ origin }) => origin)).toEqual(['Uji', 'Assam', 'Hangzhou'])
    expect(shelf.find('first')).toStrictEqual({ leaf: 'green', origin: 'Uji' })
    expect(shelf.findBy({ leaf: 'black' })).toStrictEqual({ leaf: 'black', origin: 'Assam' })
    expect(shelf.where({ leaf: 'green' })).toStrictEqual([
      { leaf: 'green', origin: 'Uji' },
      { leaf: 'green', origin: 'Hangzhou' },
    ])
  })

  test('findBy and where throw for anything but an object', () => {
    expect(InvalidArgumentError).toBe(ArgumentError)
    expect(() => shelf.where('green' as any)).toThrow(InvalidArgumentError)
    expect(() => shelf.findBy('green' as any)).toThrow(InvalidArgumentError)
  })
})

describe('changing', () => {
  const tin = Object.freeze({ tea: 'sencha', grams: 50 })
  beforeEach(() => void shelf.create(tin)())

  test('update finds the object that was created, even once it is out of date', () => {
    expect(shelf.update(tin, { grams: 40 })).toStrictEqual({ tea: 'sencha', grams: 40 })
    expect(shelf.update(tin, { grams: 30 })).toStrictEqual({ tea: 'sencha', grams: 30 })
  })

  test('update finds a record by its exact content', () => {
    expect(shelf.update({ grams: 50, tea: 'sencha' }, { grams: 1 })).toEqual({ tea: 'sencha', grams: 1 })
  })

  test('update checks the argument, then the record, then the changes, then their keys', () => {
    expect(() => shelf.update('tin' as any, 3 as any)).toThrow(InvalidArgumentError)
    expect(() => shelf.update({ tea: 'sencha' }, 3 as any)).toThrow(ReferenceError)
    expect(() => shelf.update(tin, 3 as any)).toThrow(ArgumentError)
    expect(() => shelf.update(tin, { price: 9 })).toThrow(UnknownPropertyError)
    expect(() => shelf.update(tin, { price: 9 })).toThrow(/createProperty/)
  })

  test('createProperty adds fields', () => {
    expect(shelf.createProperty(tin, { price: 9, shop: 'corner' })).toStrictEqual({ ...tin, price: 9, shop: 'corner' })
  })

  test('destroy returns the record, and throws for one that is not stored', () => {
    expect(shelf.destroy(tin)).toStrictEqual(tin)
    expect(() => shelf.destroy(tin)).toThrow(ReferenceError)
    expect(() => shelf.destroy({ tea: 'mate' })).toThrow(ReferenceError)
  })

  test('destroyAll returns the records and spares other data', () => {
    shelf.create({ cups: 2 })()
    window.localStorage.setItem('theme', 'dark')
    expect(shelf.destroyAll()).toStrictEqual([tin, { cups: 2 }])
    expect(Object.keys(window.localStorage)).toEqual(['theme'])
  })
})
