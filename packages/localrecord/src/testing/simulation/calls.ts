// Every call that the simulation makes. To add one, add an entry.
import { adopt, clearNamespace, importData, previewDestroy } from '../../index.js'
import { storageWith } from '../storages.js'
import { BLANK, type Fields, type Name, NAMES, NAMESPACE, OPTIONAL } from './app.js'
import { type Call, type Claim, creating, ignoring, linesOf, updating, writing } from './call.js'
import { DAMAGE_CALLS } from './damage-calls.js'
import { HISTORY_CALLS } from './history-calls.js'
import { ROW_CALLS } from './row-calls.js'

const sweepAll = (): Claim[] => NAMES.map((name) => ({ kind: 'sweep', name }))

/** Or a tab that has discarded a damaged record would take its return for a stale edit: a limit that has its own test. */
function withDamageInNewLife(backup: string, $life: number): string {
  const file = JSON.parse(backup)
  for (const { damaged } of file.collections) {
    for (const each of damaged) {
      const [format, version, place, fields, edits] = JSON.parse(each.text)
      each.text = JSON.stringify([format, version, place, fields, { ...edits, $life }])
    }
  }
  return JSON.stringify(file)
}

function importing(mode: 'merge' | 'replace'): Call {
  return {
    weight: 2,
    run: ({ lists, cards }, { value }, backup) =>
      importData([lists, cards], withDamageInNewLife(backup, value), { mode }),
    isImport: true,
    badRows: (paths) => [...new Set(paths.map(([name, id]) => `${name} ${id}`))].sort(),
    ...(mode === 'replace' && { inHistory: 'clears' }),
    model: (model) => model.restore(mode),
    claims: sweepAll,
  }
}

const OLD_DATA = storageWith({
  kept: JSON.stringify([
    { id: 'b', count: 7 },
    { id: 'dropped', count: 8, isDropped: true },
    { id: 'kept', count: 9 },
  ]),
})
const unseeded = (id: string) => (id === 'b' ? id : 'a')

export const CALLS = {
  create: creating(10, ({ name, id, field, value }) => [name, id, { [field]: value }]),
  createChild: creating(2, ({ id, otherId }) => ['cards', otherId, { listId: id }]),
  update: updating(20, ({ name, id, field, value }) => [name, id, { [field]: value }]),
  updateFromServer: ignoring(updating(2, ({ name, id, field, value }) => [name, id, { [field]: value }])),
  ...HISTORY_CALLS,
  ...ROW_CALLS,
  ...DAMAGE_CALLS,
  updateBadly: updating(1, ({ name, id, field }) => [name, id, { [field]: -1 }]),
  link: updating(5, ({ id, link, otherId }) => ['cards', otherId, { [link]: id }]),
  rank: updating(4, ({ name, id, value }) => [name, id, { meta: { rank: value } }]),
  setLines: updating(5, ({ name, id, value }) => [name, id, { lines: linesOf(value) }]),
  edit: writing(
    'update',
    3,
    ({ name, id, field, value }) => [name, id, { [field]: value }],
    (app, [name, id, fields]) => app[name].edit({ id }, fields).orThrow(),
  ),
  /** The schema puts the fields that are left out back to their defaults, if they have one. */
  replace: {
    ...updating(3, ({ name, id, field, value }) => [name, id, { ...BLANK[name], ...OPTIONAL, [field]: value }]),
    run: (app, { name, id, field, value }) => app[name].replace({ id }, { [field]: value }),
  },
  destroy: {
    weight: 8,
    freesRoom: true,
    run: (app, { name, id }) => app[name].destroy({ id }),
    model: (model, { name, id }) => model.destroy(name, id),
    claims: ({ name, id }, app) =>
      previewDestroy(app[name], { id }).flatMap(({ collection, destroyed, nullified }) => {
        const claim = (kind: Claim['kind'], fields: Fields) => (key: unknown) => ({
          kind,
          name: collection as Name,
          id: String(key),
          fields,
        })
        return [...destroyed.map(claim('destroy', {})), ...nullified.map(claim('update', { afterId: null }))]
      }),
  },
  /** An old release is another page, with no part in this one's history. */
  createInOldRelease: ignoring(
    writing(
      'create',
      2,
      ({ id, value }) => ['lists', unseeded(id), { x: value }],
      (app, [, id, { x }]) => app.oldLists.create({ count: x }).orThrow(id),
    ),
  ),
  reset: {
    inHistory: 'clears',
    weight: 2,
    freesRoom: true,
    run: (app, { name }) => app[name].reset(),
    model: (model, { name }) => model.stored[name].clear(),
    claims: ({ name }) => [{ kind: 'sweep', name }],
  },
  clearNamespace: {
    inHistory: 'clears',
    weight: 2,
    freesRoom: true,
    run: ({ storage }) => clearNamespace(NAMESPACE, storage),
    model: (model) => model.logOut(),
    claims: sweepAll,
  },
  clearStorage: {
    inHistory: 'ignored',
    weight: 2,
    isAlone: true,
    run: ({ local }) => local.clear(),
    model: (model) => model.logOut(),
    claims: sweepAll,
  },
  importMerging: importing('merge'),
  importReplacing: importing('replace'),
  adoptAndRemove: {
    ...writing(
      'create',
      1,
      ({ value }) => ['lists', `old${value}`, { x: value }],
      ({ local, lists }, [, id, { x }]) => {
        local.setItem(id, JSON.stringify([{ id, count: x }]))
        adopt(lists, { key: id })
      },
    ),
    isAlone: true,
  },
  adoptAndKeep: {
    weight: 2,
    isAlone: true,
    run: ({ lists }) => adopt(lists, { key: 'kept', from: OLD_DATA }),
    model: (model) => [model.adopt('b', { x: 7 }), model.adopt('kept', { x: 9 })],
    claims: () => ['b', 'kept'].map((id) => ({ kind: 'sweep', name: 'lists', id })),
  },
} satisfies Record<string, Call>

export type Verb = keyof typeof CALLS
