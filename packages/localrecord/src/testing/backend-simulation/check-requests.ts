// The server sees no change that nobody made, none more often than it was made, and none before what it builds on.
import type { Ledger } from './ledger.js'
import type { Request, Server } from './server.js'
import { EXISTS } from './shapes.js'

/** The undo of a destroy also brings back what the row has come to hold meanwhile, whoever gave it that. */
function timesMade(ledger: Ledger, { effects }: Server, request: Request, field: string, value: unknown): number {
  const { device, id, type, at } = request
  const made = ledger.editsOf(device, id, field).filter((edit) => edit.value === value).length
  const wasHeld = effects.some((each) => each.id === id && each.field === field && each.value === value && each.at < at)
  return made + Number(type === 'create' && field !== EXISTS && (field === 'updatedAt' || wasHeld))
}

export function checkMade(ledger: Ledger, server: Server, request: Request): void {
  const { type, changes } = request
  const values = Object.entries({ ...changes, ...(type !== 'update' && { [EXISTS]: type === 'create' }) })
  if (!values.length) ledger.fault('an empty update:', request)
  for (const [field, value] of values)
    if (!timesMade(ledger, server, request, field, value)) ledger.fault('invented:', field, 'of', request)
}

/** A migrated request has a new key, so each version of the app may send a change once. */
export function checkOnce(ledger: Ledger, server: Server): void {
  const counts = new Map<string, number>()
  for (const { request, isCascade, id, field, value } of server.effects) {
    if (!request || isCascade) continue
    const name = JSON.stringify([request.device, request.version, id, field, value])
    counts.set(name, (counts.get(name) ?? 0) + 1)
    if (counts.get(name)! > timesMade(ledger, server, request, field, value))
      ledger.fault('applied again:', field, 'of', request)
  }
}

/** For a request whose parent is missing. That is a fault if its own device has that parent's create yet to send. */
export function checkOrder(ledger: Ledger, { effects }: Server, request: Request): void {
  const { device, id, changes } = request
  const parent = changes.link as string
  const life = ledger.editsOf(device, parent, EXISTS).at(-1)
  const link = ledger.editsOf(device, id, 'link').findLast(({ value, at }) => value === parent && at < request.at)
  if (!life?.value || !life.isSure || life.isDiscarded || !link || link.at < life.at) return
  const lives = effects.filter((effect) => effect.id === parent && effect.field === EXISTS)
  const isOwn = lives.every((effect) => effect.value || (effect.request?.device === device && !effect.isCascade))
  if (isOwn && !lives.some(({ value, at }) => value && at > life.at)) ledger.fault('before its parent:', request)
}
