export { recordTypeKey } from '../values/objects.js'
export { frozenLocker } from './frozen-locker.js'
export { lazy, type LazyFillerOptions, lazyTree, makeLazyFiller } from './lazy.js'
export type { To } from './lazy-types.js'
export {
  type DefaultProtoItem,
  getRecordType,
  type HasId,
  type MakeInput,
  type StaticRecords,
  staticRecords,
  type StaticRecordsFactory,
  staticRecordsFactory,
  type StaticRecordsOptions,
} from './static-records.js'
export type { HasRecordKey, IdOf, StaticTable } from './static-source.js'
export { staticTable } from './static-table.js'
export type { StaticRow, StaticTableOptions } from './types.js'
