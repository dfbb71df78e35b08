// Records as apps have them: a Zod schema, a Date, an array and a nested object.
import { EVERYONE } from '../contenders/index.js'
import { number } from '../markdown.js'
import { againstFloor, heapAgainstRelease, peersTable, runBesidePeers } from './beside-peers.js'
import { type Group, MAIN_SIZE } from './group.js'

export const realistic: Group = {
  contenders: EVERYONE,
  records: 'realistic',
  inFirefox: true,
  run: runBesidePeers,
  table: (results) => peersTable(`${number(MAIN_SIZE)} records with a schema`, results),
  targets: [
    againstFloor('With a schema: open and read all', 'open', 2),
    againstFloor('With a schema: `update`', 'update', 1.8),
    againstFloor('With a schema: `create()()`', 'create', 2.5),
    heapAgainstRelease('With a schema: heap'),
  ],
}
