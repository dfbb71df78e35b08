// Records of five plain fields, with no schema.
import { EVERYONE } from '../contenders/index.js'
import { number } from '../markdown.js'
import { againstFloor, heapAgainstRelease, peersTable, runBesidePeers, whereAgainstQuickest } from './beside-peers.js'
import { type Group, MAIN_SIZE } from './group.js'

export const flat: Group = {
  contenders: EVERYONE,
  inFirefox: true,
  run: runBesidePeers,
  table: (results) => peersTable(`${number(MAIN_SIZE)} flat records`, results),
  targets: [
    againstFloor('Flat: open and read all', 'open', 1.5),
    againstFloor('Flat: `update`', 'update', 2),
    againstFloor('Flat: `create()()`', 'create', 2),
    againstFloor('Flat: `destroy`', 'destroy', 2),
    againstFloor('Flat: `createMany`', 'createMany', 2),
    whereAgainstQuickest('Flat: `where`'),
    againstFloor('Flat: characters stored', 'characters', 1.15),
    heapAgainstRelease('Flat: heap'),
  ],
}
