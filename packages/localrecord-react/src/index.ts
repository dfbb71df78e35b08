'use client'

export { useCount, useFindBy, useHydrated, useRecord, useRecords } from './hooks.js'
