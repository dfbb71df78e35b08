import { HocuspocusProvider } from '@hocuspocus/provider'
import { indexedDbStorage } from 'localrecord/indexeddb'
import { choose } from './database-page.js'

choose({
  make: indexedDbStorage,
  connect: ({ doc }, url) => new HocuspocusProvider({ url, name: 'rows', document: doc }),
  database: 'rows',
  rowStore: 'updates',
  noteStore: 'custom',
  logPrefix: 'localrecord%log-',
})
