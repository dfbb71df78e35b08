export { yjsStorage } from './yjs-storage.js'
