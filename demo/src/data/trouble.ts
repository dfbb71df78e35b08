import { DamagedRecordError } from 'localrecord'
import { report } from './notices.js'

const TROUBLE = 'This browser’s database is full or failing. Your changes are kept, and will go there once it works.'

/** The `onError` of a storage in IndexedDB. */
export function reportTrouble(error: unknown): void {
  report(error instanceof DamagedRecordError ? error : TROUBLE)
}
