'use client'

export { useCount, useFindBy, useHydrated, useRecord, useRecords } from './hooks.js'
export { useFileUrl } from './use-file-url.js'
export { useHistory } from './use-history.js'
export { type StorageState, useStorageState } from './use-storage-state.js'
