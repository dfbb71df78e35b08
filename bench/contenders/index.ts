export const CONTENDERS = {
  floor: 'Floor',
  localrecord: 'localrecord',
  release: 'Last release',
  'localrecord-large': '`largeStorage`',
  'localrecord-indexeddb': '`indexedDbStorage`',
  tinybase: 'TinyBase',
  'tanstack-db': 'TanStack DB',
  signaldb: 'SignalDB',
  zustand: 'zustand persist',
  dexie: 'Dexie',
}
export type ContenderName = keyof typeof CONTENDERS

export const EVERYONE = Object.keys(CONTENDERS) as ContenderName[]
/** The two that targets are measured for. */
export const VERSIONS = ['localrecord', 'release'] as const
export const PEERS = ['tinybase', 'tanstack-db', 'signaldb', 'zustand', 'dexie'] as const
