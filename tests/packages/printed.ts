import { read } from '../harness/examples.js'

/** The code that a page prints in the block with this title. */
export function printed(page: string, title: string): string {
  const block = [...read(page).matchAll(/^```\w+ title=(\S+)\n([^]*?)^```/gm)].find(([, name]) => name === title)
  if (!block) throw new Error(`${page} has no block with the title ${title}`)
  return block[2]!
}
