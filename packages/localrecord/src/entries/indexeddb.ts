export { type IndexedDbOptions, type IndexedDbStorage, indexedDbStorage } from '../storages/indexeddb-storage.js'
