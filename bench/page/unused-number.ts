let last = -Math.floor((Date.now() % 3_600_000) * 100) - 1e6

/** Lower than any given before, on earlier pages too, since an update to the same value would write nothing. */
export const unusedNumber = (): number => --last
