export { type IndexedDbOptions, type IndexedDbStorage, indexedDbStorage } from './indexeddb-storage.js'
