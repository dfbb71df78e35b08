export { connectBackend } from '../backend/connect-backend.js'
export type {
  Backend,
  BackendChange,
  BackendConnection,
  BackendOptions,
  BackendState,
  PendingChange,
  PullAnswer,
  PushAnswer,
  RejectedChange,
  UnsentChange,
} from '../backend/types.js'
