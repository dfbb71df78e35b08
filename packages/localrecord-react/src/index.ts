'use client'

export { useCount, useFindBy, useHydrated, useRecord, useRecords } from './hooks.js'
export { useBackend } from './use-backend.js'
export { useFileUrl } from './use-file-url.js'
export { useHistory } from './use-history.js'
export { type StorageState, useStorageState } from './use-storage-state.js'
