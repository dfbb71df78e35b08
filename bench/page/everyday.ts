import { LocalRecord, search } from 'localrecord'
import type { Steps } from './steps.js'
import { insist, sample, time } from './timing.js'

interface Card {
  readonly id: string
  readonly title: string
  readonly rank: number
}

const PAGE_SIZE = 20
const VERBS = ['Order', 'Bake', 'Photograph', 'Deliver', 'Price', 'Taste', 'Wrap']
const THINGS = ['Éclairs', 'bread', 'crème brûlée', 'scones', 'apple pie', 'muffins', 'rye rolls', 'tarts', 'buns']
const TYPED = 'eclairs'

const cards = new LocalRecord<Card>('cards')

/** The same on each page. The ranks come from a Lehmer generator, so they differ and are in no order. */
function makeCards(length: number): Card[] {
  let rank = 1
  return Array.from({ length }, (_, n) => {
    rank = (rank * 48_271) % 2_147_483_647
    return { id: `id${n}`, title: `${VERBS[n % VERBS.length]} ${THINGS[n % THINGS.length]} for table ${n}`, rank }
  })
}

/** What an app writes by hand, which does less than `search`: it leaves ß and ł as they are. */
const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()

/** One pass, with no sort. */
function lowestRanks(all: readonly Card[]): Card[] {
  const best: Card[] = []
  for (const card of all) {
    if (best.length === PAGE_SIZE && card.rank >= best[PAGE_SIZE - 1]!.rank) continue
    let at = best.length
    while (at > 0 && best[at - 1]!.rank > card.rank) at--
    best.splice(at, 0, card)
    if (best.length > PAGE_SIZE) best.pop()
  }
  return best
}

function insistSame(found: readonly Card[], expected: readonly Card[], what: string): void {
  insist(expected.length > 0, true, `any ${what}`)
  insist(found.map(({ id }) => id).join(), expected.map(({ id }) => id).join(), what)
}

function writesDuring(act: () => unknown): number {
  const originals = Object.getOwnPropertyDescriptors(Storage.prototype)
  let writes = 0
  for (const name of ['setItem', 'removeItem'] as const) {
    const original = originals[name].value as (...args: unknown[]) => void
    Storage.prototype[name] = function (this: Storage, ...args: unknown[]) {
      writes++
      original.apply(this, args)
    }
  }
  try {
    act()
  } finally {
    Object.defineProperties(Storage.prototype, originals)
  }
  return writes
}

export const steps: Steps = {
  createCards(size) {
    cards.createMany(makeCards(size))
    return {}
  },

  async keystrokes() {
    const all = [...cards.all()]
    const textAt = (i: number): string => TYPED.slice(0, 2 + (i % (TYPED.length - 1)))
    const searching = (text: string): readonly Card[] => cards.where(search(text, ['title']))
    const byHand = (text: string): Card[] => all.filter(({ title }) => fold(title).includes(text))
    insistSame(searching(TYPED[0]!), byHand(TYPED[0]!), 'hits of the first keystroke')
    const keystroke = await sample((i) => searching(textAt(i)))
    const foldingAfresh = await sample((i) => byHand(textAt(i)))
    insistSame(searching(TYPED), byHand(TYPED), 'hits')
    return { keystroke: keystroke.ms, foldingAfresh: foldingAfresh.ms }
  },

  async firstPage() {
    // Copied, as engines are slower to loop over a frozen array.
    const all = [...cards.all()]
    let found: readonly Card[] = []
    let picked: readonly Card[] = []
    const firstPage = await sample(() => (found = cards.query().order('rank').limit(PAGE_SIZE).all()))
    const pickingByHand = await sample(() => (picked = lowestRanks(all)))
    insistSame(found, picked, 'cards on the first page')
    return { firstPage: firstPage.ms, pickingByHand: pickingByHand.ms }
  },

  async upsertUnchanged(size) {
    const rows = makeCards(size)
    insist(cards.count(), size, 'records')
    let upsertWrites = NaN
    const upsertUnchanged = await time(() => (upsertWrites = writesDuring(() => cards.upsertMany(rows))))
    const changed = { ...rows[0]!, rank: 0 }
    insist(writesDuring(() => cards.upsertMany([changed])) > 0, true, 'a write for a changed row')
    return { upsertUnchanged, upsertWrites }
  },
}
