// The calls that damage a record, or discard one. Another release has no part in this one's history.
import type { Damage } from './app.js'
import { type Arguments, type Call, type Claim, ignoring } from './call.js'

const claims = ({ name, id }: Arguments): Claim[] => [{ kind: 'sweep', name, id }]

function damaging(weight: number, damage: Damage): Call {
  const changesOf = ({ field, value }: Arguments) => ({ [field]: damage === 'invalid' ? -value : value })
  return ignoring({
    weight,
    isDamaging: true,
    run: (app, args) => {
      const { name, id } = args
      // Throws unless the app can use the record so far.
      app[name].update({ id }, {})
      app.releaseThatWrites(damage, name).update({ id }, changesOf(args))
    },
    model: (model, args) => model.damage(args.name, args.id, changesOf(args), damage),
    claims,
  })
}

export const DAMAGE_CALLS = {
  makeInvalid: damaging(4, 'invalid'),
  makeNewer: damaging(1, 'newer'),
  discardDamaged: ignoring({
    weight: 2,
    freesRoom: true,
    run: (app, { name, id }) => app[name].discardDamaged(id),
    model: (model, { name, id }) => model.discard(name, id),
    claims,
  }),
}
