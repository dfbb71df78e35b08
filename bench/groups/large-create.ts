// Creating and opening a record of bytes, against a string that takes as much room.
import { VERSIONS } from '../contenders/index.js'
import { type Group, ratio } from './group.js'

const CREATE = 'Creating a record with 1 MB of bytes'
const OPEN = 'Opening a record with 1 MB of bytes'
const BASELINE = 'the same with a string of its stored length'

export const largeCreate: Group = {
  contenders: VERSIONS,
  page: 'large-create.ts',
  mostRounds: 3,
  async run(page) {
    const bytes = await page.stepsAfterReloads(['createBytes', 'openBytes'])
    await page.clearStorage()
    return { ...bytes, ...(await page.stepsAfterReloads(['createString', 'openString'], bytes.storedLength)) }
  },
  rows: { createBytes: CREATE, createString: `… ${BASELINE}`, openBytes: OPEN, openString: `… ${BASELINE}` },
  targets: [
    ratio(CREATE, 3, BASELINE, (own) => own.createBytes! / own.createString!),
    ratio(OPEN, 3, BASELINE, (own) => own.openBytes! / own.openString!),
  ],
}
