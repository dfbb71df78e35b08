// What a file costs when it is added, stored and shown.
import { number, table } from '../markdown.js'
import type { PageDriver } from '../page-driver.js'
import type { Figures } from '../page/steps.js'
import { figuresOf, type Group, none, ratio } from './group.js'

const MB = 1e6
/** The page stores 125 files. */
const SIZES = { Small: 0.004 * MB, Large: 4 * MB }

async function openBeside(page: PageDriver, name: keyof typeof SIZES): Promise<Figures> {
  await page.stepsAfterReloads(['storeFiles'], SIZES[name])
  const figures = { ...(await page.stepsAfterReloads(['openAndList'])), heap: await page.heap() }
  return Object.fromEntries(Object.entries(figures).map(([key, value]) => [key + name, value]))
}

export const files: Group = {
  contenders: ['localrecord'],
  page: 'files.tsx',
  mostRounds: 3,
  needsStrictMode: true,
  run: async (page) => ({
    ...(await page.step('addInTurns', SIZES.Large)),
    ...(await openBeside(page, 'Small')),
    ...(await openBeside(page, 'Large')),
    ...(await page.stepsAfterReloads(['scrollList', 'eraseFiles'])),
  }),
  table(results) {
    const own = figuresOf(results, 'localrecord')
    const stored = (name: string): string[] => ['list', 'sweep', 'heap'].map((key) => number(own[key + name]))
    return [
      table(
        ['A 4 MB Blob', '`add`', 'A bare put', 'A bare put with strict durability'],
        [['Stored in', ...[own.add, own.put, own.strictPut].map(number)]],
      ),
      table(
        ['125 files, each held by a record', 'Open and `list()`', '`sweep`', 'Heap, MB'],
        [
          ['0.5 MB in all', ...stored('Small')],
          ['500 MB in all', ...stored('Large')],
        ],
      ),
    ].join('\n\n')
  },
  targets: [
    ratio('`fileStore`: adding 4 MB', 1.5, 'a bare put', (own) => own.add! / own.put!),
    ratio('… against a put that also waits for the disk', 1.5, 'that put', (own) => own.add! / own.strictPut!),
    none('`fileStore`: files read by opening, `list()` and `sweep`, beside 500 MB', 'readsLarge'),
    ratio('`fileStore`: heap beside 500 MB', 1.05, 'that beside 0.5 MB', (own) => own.heapLarge! / own.heapSmall!),
    none('`useFileUrl`: URLs left behind by a list that scrolls, under StrictMode', 'leftUrls'),
  ],
}
