import type { LocalRecord } from 'localrecord'
import { useCount, useRecords } from '../index.js'

export function List({ cards, least }: { cards: LocalRecord<{ rank: number }>; least: number }) {
  const high = useRecords(
    cards
      .query()
      .where(({ rank }) => rank >= least)
      .order('rank'),
  )
  return <p>{`${high.map(({ rank }) => rank).join()} of ${useCount(cards)}`}</p>
}
