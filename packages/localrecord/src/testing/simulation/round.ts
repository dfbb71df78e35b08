// What docs/guarantees.md promises of the commits between two rests, within the limits that it states.
import { isDeepStrictEqual } from 'node:util'
import { BLANK, type Fields, keyOf, type Name, NAMES, OPTIONAL, type Row, rowIn, SEED_IDS, type View } from './app.js'
import type { Claim } from './call.js'
import { type Page, same } from './page.js'

type PageClaim = Claim & { readonly page: Page }

export class Round {
  readonly #start: View
  readonly #claims: PageClaim[] = []
  /** Those of the commits that ran out of room. */
  readonly #failedClaims: PageClaim[] = []
  /** The keys that a commit found empty, wrote, and emptied again when it ran out of room. */
  readonly #takenBack: { key: string; page: Page }[] = []
  /** What each page showed after each of its commits. */
  readonly #views = new Map<Page, View[]>()
  /** The pages that met a full storage, where destroys go without a journal. */
  readonly #cramped = new Set<Page>()

  constructor(start: View) {
    this.#start = start
  }

  get views(): View[] {
    return [this.#start, ...[...this.#views.values()].flat()]
  }

  add(page: Page, claims: readonly Claim[]): void {
    for (const claim of claims) this.#claims.push({ ...claim, page })
    if (page.tab.quota < Infinity) this.#cramped.add(page)
    this.#views.set(page, [...(this.#views.get(page) ?? []), page.view()])
  }

  /** An undo that makes a seed untouched again races as a reset of that one record does. */
  addUndo(page: Page): void {
    for (const name of NAMES)
      for (const id of SEED_IDS)
        if (page.removed.has(keyOf(name, id))) this.#claims.push({ kind: 'sweep', name, id, page })
  }

  addFailed(page: Page, claims: readonly Claim[]): void {
    for (const claim of claims) this.#failedClaims.push({ ...claim, page })
    for (const key of page.removed.keys())
      if (page.tab.storage.getItem(key) === null) this.#takenBack.push({ key, page })
  }

  check(end: View): void {
    const unshared = new Map<Page, [Name, string][]>()
    for (const name of NAMES) {
      for (const id of new Set([...this.views, end].flatMap((view) => view[name].map((row) => row.id)))) {
        const isOnRecord = (claim: Claim) => claim.name === name && (claim.id ?? id) === id
        const claims = this.#claims.filter(isOnRecord)
        const [page, other] = new Set(claims.map((claim) => claim.page))
        const [before, after] = [rowIn(this.#start, name, id), rowIn(end, name, id)]
        // Of two tabs that fill one empty key at once, neither keeps it if the winner's commit then fails.
        const failed = this.#takenBack.filter(({ key }) => key === keyOf(name, id))
        if (failed.some((winner) => claims.some((claim) => claim.page !== winner.page))) continue
        // A commit that fails puts back what it found, which may land after another tab's reset.
        const undoers = this.#failedClaims.filter(isOnRecord).map((claim) => claim.page)
        if (claims.some((claim) => claim.kind === 'sweep' && undoers.some((undoer) => undoer !== claim.page))) continue
        if (!page) same(after, before, `The fields of ${name} ${id}, which nobody touched,`)
        else if (other) checkRace(`${name} ${id}`, claims, before, after)
        else unshared.set(page, [...(unshared.get(page) ?? []), [name, id]])
      }
    }
    for (const [page, records] of unshared) this.#checkUnshared(page, records, end)
  }

  /** Records that one page alone touched are as it left them, or if it died, as some whole commit did. */
  #checkUnshared(page: Page, records: [Name, string][], end: View): void {
    if (!page.isOpen && this.#cramped.has(page)) return
    const pick = (view: View) => records.map(([name, id]) => rowIn(view, name, id))
    const states = [this.#start, ...this.#views.get(page)!].map(pick)
    if (page.isOpen || !states.some((state) => isDeepStrictEqual(state, pick(end))))
      same(pick(end), states.at(-1), `The records that one ${page.isOpen ? 'open' : 'dead'} tab alone touched`)
  }
}

function checkRace(label: string, claims: readonly PageClaim[], before: Row | null, after: Row | null): void {
  // Healing needs its tabs open, and nothing says who wins against a reset or an import.
  if (claims.some(({ kind, page }) => kind === 'sweep' || !page.isOpen)) return
  const creates = claims.filter(({ kind }) => kind === 'create')
  const lives = creates.length + (before ? 1 : 0)
  if (claims.some(({ kind }) => kind === 'destroy')) {
    // An id that is used again in the moment of a destroy may go either way.
    if (lives === 1) same(after, null, `The fields of ${label}, which was destroyed,`)
    return
  }
  if (!after) throw new Error(`${label} is lost, though nobody destroyed it`)
  // Of two creates one wins, and takes its edits along.
  if (lives > 1) return
  const first = before ?? { ...BLANK[claims[0]!.name], ...creates[0]!.fields }
  for (const [field, value] of Object.entries<Fields[string]>({ ...OPTIONAL, ...first })) {
    const updates = claims.filter(({ kind, fields }) => kind === 'update' && field in fields!)
    const allowed = updates.length
      ? [...new Map(updates.map(({ page, fields }) => [page, fields![field]])).values()]
      : [value]
    if (!allowed.some((each) => isDeepStrictEqual(each, after[field])))
      throw new Error(`${label} has ${field} = ${JSON.stringify(after[field])}, not one of ${JSON.stringify(allowed)}`)
  }
}
