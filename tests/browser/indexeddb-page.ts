import { HocuspocusProvider } from '@hocuspocus/provider'
import { indexedDbStorage } from 'localrecord/indexeddb'
import { use } from './database-page.js'

use({
  make: indexedDbStorage,
  connect: ({ doc }, url) => new HocuspocusProvider({ url, name: 'rows', document: doc }),
  database: 'rows',
  rowStore: 'updates',
  noteStore: 'custom',
  logPrefix: 'localrecord%log-',
})
