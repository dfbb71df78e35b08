export { yjsStorage } from '../storages/yjs-storage.js'
