export { type FileStore, fileStore, type FileStoreOptions } from '../files/file-store.js'
export type { FileUrl } from '../files/file-urls.js'
export type { StoredFile } from '../files/stored-file.js'
export type { SweepOptions } from '../files/sweep.js'
