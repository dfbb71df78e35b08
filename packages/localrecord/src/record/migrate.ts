import type { Migrate } from '../stores/store.js'
import type { Attributes, Id } from '../values/objects.js'
import type { Converter } from './converter.js'
import { Damage } from './damage.js'

/** Takes a record's old attributes to its new ones, or to null to drop it. Annotate `old` with the old shape. */
export type Migration = { migrate(old: Attributes): object | null }['migrate']

/** Throws `Damage`. */
export function migrator(id: Id, migrations: readonly Migration[], converter: Converter): Migrate {
  return (first, from, to) => {
    if (Math.max(from, to) > migrations.length) throw new Damage('newer', 'a newer version of the app wrote it')
    let fields = first
    for (let version = from; version < to; version++) {
      let record: Attributes | undefined
      try {
        record = converter.decode(id, fields).record
        const attributes: unknown = migrations[version]!(record)
        if (attributes === null) return undefined
        if (!converter.isAttributes(attributes))
          throw new TypeError(`migration ${version + 1} must return an object or null`)
        const next = converter.encode(attributes)
        fields = 'id' in fields ? converter.withListedId(next, id) : next
      } catch (error) {
        throw new Damage(record ? 'invalid' : 'unreadable', error)
      }
    }
    return fields
  }
}
