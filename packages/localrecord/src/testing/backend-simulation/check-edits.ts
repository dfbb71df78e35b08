// Every change was accepted, or is listed, or was given up, or its own device has changed that field again.
import type { Edit, Ledger } from './ledger.js'
import type { Server } from './server.js'
import { EXISTS, TEXTS } from './shapes.js'

function isAccepted(edit: Edit, server: Server, ledger: Ledger): boolean {
  const { device, id, field, value, previous } = edit
  const effects = server.effects.filter((effect) => effect.id === id && effect.field === field)
  if (effects.some((effect) => effect.at > edit.at && effect.request?.device === device && effect.value === value))
    return true
  const last = effects.at(-1)
  const isOthers = !!last && last.request?.device !== device
  // What follows is for a change that has cancelled an unsent one, so that there was nothing to send.
  if (field === EXISTS) {
    if (server.rows.has(id) === value) return true
    const isRevival = effects.some((effect) => !effect.value)
    const wasDestroyedHere = ledger.editsOf(device, id, EXISTS).some((other) => other.at < edit.at && !other.value)
    if (value) return !edit.isFresh && (isOthers || !!last?.isCascade)
    return isOthers && isRevival && wasDestroyedHere
  }
  // With the unsent change goes a record that the server no longer has, even if it had a value that was given up.
  const wasGivenUp = ledger.editsOf(device, id, field).some((other) => other.isDiscarded && other.value === value)
  if (wasGivenUp && !server.rows.has(id)) return true
  // A late tab's undo has gone back to such a text, which the server need not get.
  if (wasGivenUp && !edit.isFresh && TEXTS.includes(field)) return true
  if (edit.isFresh && TEXTS.includes(field)) return effects.some((effect) => effect.value === value)
  const isStillThere = TEXTS.includes(field) && !!previous && last?.value === previous[field] && server.rows.has(id)
  if (isStillThere && !(isOthers && last.at > edit.at)) return false
  return effects.some((effect) => effect.value === value)
}

/** A destroy takes the record's edits along, also one that another tab makes before it has heard. */
function isDestroyed({ device, id, field, at, page }: Edit, ledger: Ledger): boolean {
  const lives = ledger.editsOf(device, id, EXISTS)
  const before = lives.findLast((life) => life.at <= at && life.isSure)
  const isRace = (life: Edit): boolean => life.page !== page && life.at >= (before?.at ?? 0)
  return field !== EXISTS && lives.some((life) => !life.value && (life.at > at || isRace(life)))
}

/** Of two tabs that set one field, neither having heard of the other, either may win. */
function hasLostRace(edit: Edit, server: Server, ledger: Ledger): boolean {
  const { device, id, field, at, page, previous, value, isFresh } = edit
  const rival = ledger.editsOf(device, id, field).findLast((other) => other.at < at && other.page !== page)
  // An undo of a destroy brings back the value that its tab last saw.
  const seen = previous ? previous[field] : value
  if (!rival || (!previous && isFresh) || field === EXISTS || seen === rival.value) return false
  const effects = server.effects.filter((effect) => effect.id === id && effect.field === field)
  // A rival that has gone back to the server's value has nothing to send. A destroy's rival may be sent before the undo.
  const since = effects.slice(
    Math.max(
      effects.findLastIndex((effect) => effect.at <= at),
      0,
    ),
  )
  return since.some((effect) => effect.value === rival.value && (effect.at > at || !rival.isFresh || !previous))
}

export function checkEdits(ledger: Ledger, server: Server, isListed: (device: string, id: string) => boolean): void {
  for (const edit of ledger.edits) {
    const { device, id, field, value } = edit
    if (!edit.isSure || edit.isDiscarded || field === 'updatedAt' || value === undefined) continue
    const later = ledger.editsOf(device, id, field).filter(({ at }) => at > edit.at)
    if (later.some(({ isSure }) => isSure) || isListed(device, id) || isDestroyed(edit, ledger)) continue
    if (hasLostRace(edit, server, ledger)) continue
    if (![edit, ...later].some((each) => each.isDiscarded || isAccepted(each, server, ledger)))
      ledger.fault('lost:', edit)
  }
}
