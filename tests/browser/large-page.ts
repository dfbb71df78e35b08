import { largeStorage } from 'localrecord/large'
import { use } from './database-page.js'

use({
  make: largeStorage,
  database: 'localrecord%large-rows',
  rowStore: 'rows',
  noteStore: 'notes',
  logPrefix: 'localrecord%large-log-',
})
