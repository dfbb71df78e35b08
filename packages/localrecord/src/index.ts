// By layer, from the bottom. A bundle follows this order, and compresses best with like code together.
export {
  ArgumentError,
  DamagedRecordError,
  ImportError,
  ArgumentError as InvalidArgumentError,
  type Issue,
  QuotaError,
  RecordNotFoundError,
  RestrictedError,
  StorageUnavailableError,
  UnknownPropertyError,
  ValidationError,
} from './errors.js'
export { classCodec } from './values/class-codec.js'
export { codec, type CodecOptions } from './values/codec.js'
export type { Codec } from './values/encoding.js'
export type { Attributes, Id } from './values/objects.js'
export { alphabetical, type AlphabeticalOptions } from './query/alphabetical.js'
export type { Path } from './query/field-types.js'
export type { LiveQuery } from './query/live.js'
export { between, contains, gt, gte, lt, lte, matches, oneOf, startsWith } from './query/operators.js'
export type { Query } from './query/query.js'
export { many, one } from './query/relations.js'
export { search } from './query/search.js'
export { some } from './query/some.js'
export type { Changes, Conditions, IdFor, Operator, Order, Relation, Source, With } from './query/types.js'
export type { Migration } from './record/migrate.js'
export { memoryStorage } from './stores/web/memory-storage.js'
export type { WebStorage } from './stores/web/web-storage.js'
export type { RecordStorage } from './transaction/database.js'
export { exclusive } from './transaction/exclusive.js'
export { clearNamespace, isStorageAvailable, type StorageUsage, storageUsage } from './transaction/maintenance.js'
export { transaction } from './transaction/transaction.js'
export type { AnyCollection } from './collection/any-collection.js'
export type { CollectionQuery } from './collection/collection-query.js'
export { checkIntegrity, type IntegrityProblem } from './collection/integrity.js'
export { type JsonSchema, jsonSchemaOf } from './collection/json-schema.js'
export { LocalRecord } from './collection/local-record.js'
export { type DestroyEffect, previewDestroy } from './collection/preview-destroy.js'
export { repair } from './collection/repair.js'
export type {
  AnySource,
  Change,
  CollectionOptions,
  Damaged,
  NewRecord,
  PutRow,
  RecordOf,
  Reference,
  Save,
  Saved,
  EditSave,
  UpsertRow,
} from './collection/types.js'
export type { HistoryChange } from './history/revert.js'
export { type UndoHistory, undoHistory, type UndoOptions } from './history/undo-history.js'
export { expire } from './expiry.js'
export { adopt, type AdoptResult } from './transfer/adopt.js'
export { exportData } from './transfer/export.js'
export { importData, type ImportOptions } from './transfer/import.js'
export { moveData, type MoveResult } from './transfer/move.js'
export type { AdoptOptions } from './transfer/old-data.js'
