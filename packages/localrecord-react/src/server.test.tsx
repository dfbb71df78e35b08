// @vitest-environment node
import { JSDOM } from 'jsdom'
import { LocalRecord, one } from 'localrecord'
import { staticTable } from 'localrecord/static'
import { renderToString } from 'react-dom/server'
import { expect, test, vi } from 'vitest'
import { useCount, useFindBy, useHydrated, useRecord, useRecords } from './index.js'

const decks = new LocalRecord('decks', { seed: staticTable('decks', { d: { name: 'Blue' } }) })
const cards = new LocalRecord('cards', { seed: staticTable('cards', { a: { deckId: 'd' }, b: { deckId: 'd' } }) })

function App() {
  const dealt = useRecords(cards.query().where({ deckId: decks.query() }).include('deck', one(decks, 'deckId')))
  const parts = [
    useHydrated(),
    dealt.map(({ id, deck }) => id + deck?.name),
    useCount(cards),
    useRecord(cards, 'a')?.id,
    useFindBy(decks, {})?.name,
  ]
  return <p>{parts.join('|')}</p>
}

test('a server renders the seeds, and hydration over stored data has no mismatch', async () => {
  expect(typeof window).toBe('undefined')
  const html = renderToString(<App />)
  expect(html).toBe('<p>false|aBlue,bBlue|2|a|Blue</p>')

  const { window: page } = new JSDOM(`<main>${html}</main>`, { url: 'https://example.com' })
  for (const name of ['window', 'document', 'navigator'] as const) vi.stubGlobal(name, page[name])
  cards.destroy({ id: 'a' })
  decks.update({ id: 'd' }, { name: 'Red' })
  const warnings = vi.spyOn(console, 'error')
  const onRecoverableError = vi.fn()
  const { hydrateRoot } = await import('react-dom/client')
  const { act } = await import('@testing-library/react')
  const main = page.document.querySelector('main')!
  const paragraph = main.firstChild
  act(() => void hydrateRoot(main, <App />, { onRecoverableError }))
  expect(main.textContent).toBe('true|bRed|1||Red')
  expect(main.firstChild).toBe(paragraph)
  expect([warnings.mock.calls, onRecoverableError.mock.calls]).toEqual([[], []])
})
