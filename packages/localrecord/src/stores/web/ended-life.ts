// An edit from a tab that has not heard of a destroy writes the record again. The tab that destroyed it takes it away.
import { entryIn, isEdited, lifeOf } from '../format.js'
import type { Entry } from '../store.js'

type Text = string | null

/** As far as is known, the life has stayed away. */
const GONE = undefined

/** A stale edit has brought the life back over this text, which is to be written again. */
type Displaced = Text

/** A life that this tab has destroyed or replaced. */
export class EndedLife {
  readonly life: number
  #state: Displaced | typeof GONE = GONE
  /** What this tab left in its place, for as long as nothing else is known to have come there. */
  #successor: Text | undefined
  /** The text that was last taken away. */
  #overruled: Text | undefined

  constructor(life: number) {
    this.life = life
  }

  wrote(text: Text, before: Entry | undefined, after: Entry | undefined): void {
    if (lifeOf(before) !== lifeOf(after)) this.#state = GONE
    if (lifeOf(after) !== this.life) this.#successor = text
  }

  /** Another tab has edited a life. In Firefox that is all that a stale edit shows, as its event has the writer's view. */
  heardEdit(life: number | undefined): void {
    if (life !== this.life) this.doubt()
    else if (this.#state === GONE) this.#state = this.#successor
  }

  /** Another tab has put one life, or none, in the place of another. */
  heardNewLife(oldText: Text, newText: Text): void {
    if (newText !== this.#successor) this.doubt()
    const after = entryIn(newText)
    // A life starts with no edits, or under a token of its own. But a seed's first edit starts one on an empty key.
    const isBack = lifeOf(after) === this.life && isEdited(after!) && (this.life !== 0 || oldText !== null)
    // Two tabs that each replaced the other's record would put their own back for ever.
    const isInsisting = newText === this.#overruled && entryIn(oldText)
    this.#state = isBack && !isInsisting ? oldText : GONE
  }

  doubt(): void {
    this.#successor = undefined
  }

  /** What ends the life again, if it is back. `text` is undefined where the write that brought it back was undone. */
  heal(text: Text | undefined): Text | undefined {
    const state = this.#state
    this.#state = GONE
    if (state === GONE || (text !== undefined && lifeOf(entryIn(text)) !== this.life)) return undefined
    if (entryIn(state)) this.#overruled = text
    return state
  }
}
