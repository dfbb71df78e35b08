// The calls that take rows with ids: `upsert`, `put` and the bulk writes.
import { BLANK, type Fields, OPTIONAL, type Row } from './app.js'
import { type Arguments, type Call, isStored, linesOf, type RowKind } from './call.js'
import type { RowVerb } from './model.js'

function storing(weight: number, verb: RowVerb, rowsOf: (args: Arguments) => Row[]): Call {
  return {
    weight,
    run: (app, args) => app[args.name][`${verb}Many`](rowsOf(args)),
    model: (model, args) => model.storeRows(verb, args.name, rowsOf(args)),
    badRows: (paths) => [...new Set(paths.map(([index]) => index))],
    claims: (args, app) =>
      rowsOf(args).map(({ id, ...given }) => ({
        kind: verb !== 'create' && isStored(app, args.name, id) ? 'update' : 'create',
        name: args.name,
        id,
        fields: verb === 'put' ? { ...BLANK[args.name], ...OPTIONAL, ...given } : given,
      })),
  }
}

function storingOne(weight: number, verb: 'upsert' | 'put'): Call {
  const rowOf = (args: Arguments) => mixedRows(args)[0]!
  return {
    ...storing(weight, verb, (args) => [rowOf(args)]),
    run: (app, args) => app[args.name][verb](rowOf(args)),
    // Its paths start at the field, and it has only the one row.
    badRows: () => [0],
  }
}

/** Two or three rows, of which any may be bad. */
function mixedRows({ name, id, otherId, field, link, value, kinds }: Arguments): Row[] {
  const ids = [...new Set([id, otherId, `bulk${value}`])]
  return ids.map((each, index) => {
    const extras: Record<RowKind, Fields> = {
      plain: {},
      'with lines': { lines: linesOf(value + index) },
      negative: { [field]: -1 },
      linked: name === 'cards' ? { [link]: otherId } : {},
      'after the next': name === 'cards' ? { afterId: ids[(index + 1) % ids.length] } : {},
    }
    return { id: each, [field]: value, ...extras[kinds[index]!] }
  })
}

export const ROW_CALLS = {
  upsert: storingOne(3, 'upsert'),
  put: storingOne(7, 'put'),
  upsertMany: storing(4, 'upsert', mixedRows),
  putMany: storing(4, 'put', mixedRows),
  createMixed: storing(2, 'create', mixedRows),
  /** Several records in one millisecond put the order ahead of the clock. */
  createMany: storing(3, 'create', ({ value }) => [1, 2, 3].map((n) => ({ id: `bulk${value}-${n}` }))),
}
