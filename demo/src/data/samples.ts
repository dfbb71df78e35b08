import { projects, tasks } from './collections.js'
import { daysFromToday } from './dates.js'
import { history } from './history.js'
import { LABELS, PRIORITIES } from './tables.js'

export const SAMPLE_COUNT = 10_000
const BATCH = 250

const VERBS = ['Sort', 'Paint', 'Measure', 'Mend', 'Clean', 'Label', 'Photograph']
const THINGS = [
  'the shed',
  'the bicycle',
  'the shelves',
  'the gate',
  'the attic',
  'the seed trays',
  'the tent',
  'the lamp',
]

const pick = <T>(items: readonly T[], n: number): T => items[n % items.length]!

/** Adds tasks in batches, each all or nothing, and lets the page paint between them. */
export async function addSamples(onProgress: (added: number) => void): Promise<void> {
  // No steps, or forty batches would bury the user's own. Deleting the project takes them all away.
  const { id: projectId } = history.ignore(() => projects.findOrCreateBy({ name: 'Samples' }))
  for (let added = 0; added < SAMPLE_COUNT; added += BATCH) {
    const numbers = Array.from({ length: BATCH }, (_, i) => added + i + 1)
    const rows = numbers.map((n) => ({
      title: `${pick(VERBS, n)} ${pick(THINGS, n)}, no. ${n}`,
      projectId,
      priority: pick(PRIORITIES.all(), n).id,
      labelIds: n % 5 ? [] : [pick(LABELS.all(), n).id],
      due: n % 4 ? null : daysFromToday(n % 90),
    }))
    history.ignore(() => tasks.createMany(rows))
    onProgress(added + BATCH)
    await new Promise((resolve) => setTimeout(resolve))
  }
}
