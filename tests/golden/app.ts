// The app that wrote the golden files. It stands for users' programs, so it is only ever added to.
import { classCodec, LocalRecord, type RecordStorage } from 'localrecord'
import { staticTable } from 'localrecord/static'

export class Money {
  constructor(readonly pence: bigint) {}
}

export class Span {
  constructor(readonly days: number) {}
  toJSON() {
    return `${this.days}d`
  }
  static fromJSON(text: string) {
    return new Span(parseInt(text))
  }
}

export const SIZES = staticTable('sizes', { small: { litres: 1 } })
const STARTERS = staticTable('starters', {
  kept: { name: 'Kept' },
  edited: { name: 'Edited' },
  gone: { name: 'Gone' },
  reused: { name: 'Reused' },
})

export const VALUES = {
  json: [null, true, 1.5, 'é棚📚\uD800\n', { nested: [] }],
  odd: [undefined, NaN, Infinity, -Infinity, -0, 2n ** 70n],
  date: new Date('2030-01-02T03:04:05.678Z'),
  map: new Map([[{ key: 1 }, new Set(['a', new Date(0)])]]),
  bytes: Uint8Array.of(0, 127, 255),
  classes: [new Money(250n), new Span(3)],
  size: SIZES.get('small'),
  $Date: { $: 1, $$: 2, ['__proto__']: 3 },
}

export const ODD_ID = 'a:b%\0\uD800'

export function open(storage: RecordStorage, { isOld = false } = {}) {
  const common = { storage, namespace: 'gold:en', onError() {} }
  return {
    values: new LocalRecord<any>('values', {
      ...common,
      codecs: [classCodec('Money', Money), classCodec('Span', Span), SIZES],
    }),
    seeded: new LocalRecord<any>('seeded', { ...common, seed: STARTERS }),
    runs: new LocalRecord<any>('runs', {
      ...common,
      migrations: isOld ? [] : [({ miles, ...rest }: any) => (miles ? { ...rest, km: miles * 2 } : null)],
    }),
    adopted: new LocalRecord<any>('adopted', common),
    unnamed: new LocalRecord<any>(undefined, common),
  }
}

export const ADOPTION = { key: 'old-store', select: (saved: any) => saved.rows }
