// Finds out which objects of a definition lead to a lazy value, as only those have to be copied.
import { isBranch, LazyValue, settledValues } from './lazy-value.js'
import { behindView } from './parent-view.js'

export interface Findings {
  /** It leads to something that has to be replaced. */
  needsCopy: boolean
  /** It leads to a `lazyTree`, whose value depends on where it stands. */
  needsPlace: boolean
  /** The same for objects that lead to each other. Only set with `needsPlace`. */
  cycle?: object
}

interface Node {
  readonly findings: Findings
  readonly holders: Node[]
  readonly parts: Node[]
}

const surveyed = new WeakMap<object, Findings>()

/** The nodes that a search from `start` newly reaches, each after all that it leads to. */
function search(start: Node, next: (node: Node) => readonly Node[], seen: Set<Node>): Node[] {
  if (seen.has(start)) return []
  seen.add(start)
  const finished: Node[] = []
  const path = [{ node: start, rest: next(start).values() }]
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const node = step.rest.next().value
    if (!node) finished.push(path.pop()!.node)
    else if (!seen.has(node)) {
      seen.add(node)
      path.push({ node, rest: next(node).values() })
    }
  }
  return finished
}

function graphOf(root: object): Map<object, Node> {
  const newNode = (): Node => ({ findings: { needsCopy: false, needsPlace: false }, holders: [], parts: [] })
  const nodes = new Map([[root, newNode()]])
  for (const [object, node] of nodes) {
    const { findings } = node
    for (const value of settledValues(object)) {
      if (value instanceof LazyValue || behindView(value)) {
        findings.needsCopy = true
        findings.needsPlace ||= value instanceof LazyValue && value.kind === 'lazyTree'
      } else if (isBranch(value) && surveyed.has(value)) {
        findings.needsCopy ||= surveyed.get(value)!.needsCopy
        findings.needsPlace ||= surveyed.get(value)!.needsPlace
      } else if (isBranch(value)) {
        if (!nodes.has(value)) nodes.set(value, newNode())
        node.parts.push(nodes.get(value)!)
        nodes.get(value)!.holders.push(node)
      }
    }
  }
  return nodes
}

/** Looks at each object once, however many records hold it. */
export function survey(root: object): Findings {
  const known = surveyed.get(root)
  if (known) return known
  const nodes = graphOf(root)
  for (const need of ['needsCopy', 'needsPlace'] as const) {
    const seen = new Set<Node>()
    for (const node of nodes.values()) if (node.findings[need]) search(node, ({ holders }) => holders, seen)
    for (const { findings } of seen) findings[need] = true
  }
  const first = nodes.get(root)!
  if (first.findings.needsPlace) {
    // Kosaraju's algorithm: backwards from what finished last, each search covers one cycle.
    const seen = new Set<Node>()
    for (const node of search(first, ({ parts }) => parts, new Set()).reverse()) {
      const cycle = {}
      for (const { findings } of search(node, ({ holders }) => holders, seen)) findings.cycle = cycle
    }
  }
  for (const [object, { findings }] of nodes) surveyed.set(object, findings)
  return first.findings
}
