import { childrenOf, freeze } from './freeze.js'
import { isObject, isOpaque } from './objects.js'

/**
 * Freezes all that lies below each frozen part of a value. For speed `freeze` stops at such a part,
 * but a user's class may have frozen only its top.
 */
export function freezeThrough<V>(value: V): V {
  const parts = new Set<unknown>([value])
  for (const part of parts) {
    if (!isObject(part) || isOpaque(part) || ArrayBuffer.isView(part)) continue
    const isFrozen = Object.isFrozen(part)
    for (const child of childrenOf(part)) parts.add(isFrozen ? freeze(child) : child)
  }
  return value
}
