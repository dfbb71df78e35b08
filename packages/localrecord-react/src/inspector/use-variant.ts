import { useState } from 'react'
import type { Fields, Variants } from './fields.js'
import type { Values } from './sources.js'
import { narrow, type Narrowing, nearestVariant, sharedFields } from './variants.js'

export interface ShownVariant extends Narrowing {
  readonly variants: Variants
  /** None while a discriminator has the value of no variant. */
  readonly current: Fields | undefined
  /** Those of the current variant, or else those that it has whichever it turns out to be. */
  readonly fields: Fields
  /** Stays with this variant where no discriminator says otherwise, since half-filled inputs may fit another. */
  readonly hold: (variant: Fields) => void
  /** The variant that another value of a discriminator leads to, if any. */
  readonly variantAfter: (key: string, value: unknown) => Fields | undefined
}

/** The variant that a form shows an object as. */
export function useVariant(variants: Variants, values: Readonly<Values>): ShownVariant {
  // By position, as a field makes its variants anew for each render.
  const [held, setHeld] = useState(-1)
  const among = (rivals: readonly Fields[], object: Readonly<Values>): Fields =>
    rivals.find((fields) => fields === variants[held]) ?? nearestVariant(rivals, object)
  const narrowing = narrow(variants, values)
  const current = narrowing.unanswered === undefined ? among(narrowing.rivals, values) : undefined
  return {
    ...narrowing,
    variants,
    current,
    fields: current ?? sharedFields(narrowing.rivals),
    hold: (variant) => setHeld(variants.indexOf(variant)),
    variantAfter(key, value) {
      const edited = { ...values, [key]: value }
      const { rivals, unanswered } = narrow(variants, edited)
      return unanswered === key ? undefined : among(rivals, edited)
    },
  }
}
