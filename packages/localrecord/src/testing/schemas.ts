import type { StandardSchemaV1 } from '@standard-schema/spec'
import { vi } from 'vitest'

/** The same schema, with a spy that counts its runs. */
export function counted(inner: StandardSchemaV1) {
  const validate = vi.fn((value: unknown) => inner['~standard'].validate(value))
  const schema: any = { '~standard': { version: 1, vendor: 'counted', validate } }
  return { schema, validate }
}
