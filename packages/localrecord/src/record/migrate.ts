import type { Entry } from '../stores/store.js'
import type { Fields } from '../values/encoding.js'
import type { Attributes } from '../values/objects.js'
import type { Converter } from './converter.js'
import { Damage, damagedAs } from './damage.js'

/** Takes a record's old attributes to its new ones, or to null to drop it. Annotate `old` with the old shape. */
export type Migration = { migrate(old: Attributes): object | null }['migrate']

/** An entry's fields once they have passed every migration. Undefined if one drops the record. Throws `Damage`. */
export function migrate(entry: Entry, migrations: readonly Migration[], converter: Converter): Fields | undefined {
  const { id, later } = entry
  let { version, fields } = entry
  if (version > migrations.length || (later && Object.keys(later).some((at) => Number(at) > migrations.length))) {
    throw new Damage('newer', 'a newer version of the app wrote it')
  }
  while (version < migrations.length) {
    const { record } = damagedAs('unreadable', () => converter.decode(id, fields))
    const next = damagedAs('invalid', () => {
      const attributes: unknown = migrations[version++]!(record)
      if (attributes === null) return undefined
      if (converter.isAttributes(attributes)) return converter.encode(attributes)
      throw new TypeError(`migration ${version} must return an object or null`)
    })
    if (!next) return undefined
    fields = { ...next, ...later?.[version] }
  }
  return 'id' in entry.fields ? converter.withListedId(fields, id) : fields
}
