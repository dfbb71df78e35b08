import { largeStorage } from 'localrecord/large'
import { choose } from './database-page.js'

choose({
  make: largeStorage,
  database: 'localrecord%large-rows',
  rowStore: 'rows',
  noteStore: 'notes',
  logPrefix: 'localrecord%large-log-',
})
