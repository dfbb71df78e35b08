export { type LargeStorage, type LargeStorageOptions, largeStorage } from '../storages/large-storage.js'
