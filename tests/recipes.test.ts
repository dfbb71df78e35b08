// @vitest-environment jsdom
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { act, cleanup, render, renderHook, screen, waitFor } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { clearNamespace, LocalRecord, memoryStorage, undoHistory, ValidationError } from 'localrecord'
import { useRecord } from 'localrecord-react'
import { type ComponentType, createElement, Profiler, StrictMode } from 'react'
import type Sortable from 'sortablejs'
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { blocksOf, read, ROOT } from './harness/examples.js'

// A folder of its own, as docs.test.ts writes the same modules at the same time.
const FOLDER = join(ROOT, 'tests/.examples/recipes')
mkdirSync(FOLDER, { recursive: true })
writeFileSync(join(FOLDER, 'tsconfig.json'), JSON.stringify({ compilerOptions: { jsx: 'react-jsx' } }))
for (const { title, code } of ['docs/getting-started.md', 'docs/recipes.md'].flatMap(blocksOf))
  if (title) writeFileSync(join(FOLDER, title), code)

const load = (title: string): Promise<any> => import(join(FOLDER, title))
const show = (component: ComponentType) => render(createElement(StrictMode, null, createElement(component)))
const texts = (role: string) => screen.queryAllByRole(role).map(({ textContent }) => textContent)
const input = (label: string) => screen.getByLabelText<HTMLInputElement>(label)
const button = (name: string) => screen.getByRole<HTMLButtonElement>('button', { name })
const user = userEvent.setup({ delay: null })

/** Reads what is stored, with no schema to tidy it. */
const stored = (name: string, namespace?: string) => new LocalRecord(name, { namespace }).all()

/** Writes to a copy of localStorage, then delivers the difference as a browser does: by storage events. */
function inOtherTab(name: string, write: (collection: LocalRecord) => unknown, namespace?: string) {
  const storage = memoryStorage()
  for (const key of Object.keys(localStorage)) storage.setItem(key, localStorage.getItem(key)!)
  write(new LocalRecord(name, { namespace, storage }))
  const keys = Array.from({ length: storage.length }, (_, index) => storage.key(index)!)
  return act(async () => {
    for (const key of new Set([...Object.keys(localStorage), ...keys])) {
      const [oldValue, newValue] = [localStorage.getItem(key), storage.getItem(key)]
      if (oldValue === newValue) continue
      if (newValue === null) localStorage.removeItem(key)
      else localStorage.setItem(key, newValue)
      window.dispatchEvent(new StorageEvent('storage', { key, oldValue, newValue, storageArea: localStorage }))
    }
    await new Promise((resolve) => setTimeout(resolve, 50))
  })
}

/** React's warnings, and errors thrown from event handlers. */
let complaints: unknown[]
window.addEventListener('error', ({ error }) => complaints.push(error))

beforeEach(() => {
  // This also empties the shopping list's undo history.
  clearNamespace('shopping')
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true)
  localStorage.clear()
  complaints = []
  vi.spyOn(console, 'error').mockImplementation((...message) => complaints.push(message))
})

afterEach(() => {
  cleanup()
  vi.useRealTimers()
  vi.restoreAllMocks()
  vi.unstubAllGlobals()
  if (complaints.length) throw new Error('The page reported an error', { cause: complaints })
})

describe('getting started', () => {
  const names = () => screen.queryAllByRole('checkbox').map((box) => box.parentElement!.textContent)
  const add = (name: string) => user.type(input('New item'), `${name}{Enter}`)

  test('the first list shows what is stored, and stores a tick', async () => {
    const { items } = await load('items.ts')
    items.createMany([{ name: 'Tea' }, { name: 'Milk' }])
    show((await load('shopping-list-only.tsx')).default)
    expect(names()).toEqual(['Milk', 'Tea'])
    await user.click(input('Milk'))
    expect(texts('paragraph')).toEqual(['1 to buy'])
    expect(stored('items', 'shopping')).toMatchObject([{ bought: false }, { name: 'Milk', bought: true }])
  })

  test('the form adds an item, and says why it refuses a blank name or a copy', async () => {
    show((await load('shopping-app.tsx')).default)
    await add(' ')
    expect(texts('alert')).toEqual(['Enter a name'])
    await add('Bread ')
    expect([names(), texts('alert'), input('New item').value]).toEqual([['Bread'], [''], ''])
    await add('Bread')
    expect([names(), texts('alert'), input('New item').value]).toEqual([['Bread'], ['An exact copy exists'], 'Bread'])
  })

  test('the app follows a second tab, and undoes only its own writes', async () => {
    show((await load('shopping-app.tsx')).default)
    await inOtherTab('items', (items) => items.create({ name: 'Tea', bought: true }).orThrow(), 'shopping')
    expect([names(), button('Undo').disabled]).toEqual([['Tea'], true])
    await user.click(button('Remove Tea'))
    expect(names()).toEqual([])
    await inOtherTab('items', (items) => items.create({ name: 'apples', bought: false }).orThrow(), 'shopping')
    await user.click(button('Undo'))
    expect([names(), input('Tea').checked, button('Undo').disabled]).toEqual([['apples', 'Tea'], true, true])
    await user.click(button('Redo'))
    expect(stored('items', 'shopping')).toMatchObject([{ name: 'apples' }])
  })
})

describe('a settings object', () => {
  test('starts at the defaults, merges changes, and resets', async () => {
    const { useSettings, changeSettings, resetSettings } = await load('settings.ts')
    const { result } = renderHook(useSettings)
    expect(result.current).toEqual({ theme: 'system', fontSize: 16 })
    act(() => void changeSettings({ theme: 'dark' }))
    expect(stored('settings')).toEqual([{ id: 'app', theme: 'dark', fontSize: 16 }])
    act(() => void changeSettings({ fontSize: 20 }))
    expect(() => changeSettings({ fontSize: 2 })).toThrow(ValidationError)
    expect(result.current).toMatchObject({ theme: 'dark', fontSize: 20 })
    act(resetSettings)
    expect(result.current).toEqual({ theme: 'system', fontSize: 16 })
  })

  test('fills in a setting that was added later', async () => {
    new LocalRecord('settings').create({ theme: 'dark' }).orThrow('app')
    const { useSettings } = await load('settings.ts')
    expect(renderHook(useSettings).result.current).toMatchObject({ theme: 'dark', fontSize: 16 })
  })

  test('migrates a choice that was dropped, and keeps the other settings', async () => {
    const [, option] = /`(migrations: .+?)`/.exec(read('docs/recipes.md'))!
    const code = blocksOf('docs/recipes.md').find(({ title }) => title === 'settings.ts')!.code
    // A namespace of its own, or the recipe as printed would report this release's record as newer.
    writeFileSync(
      join(FOLDER, 'later-settings.ts'),
      code.replace('{ schema }', `{ schema, namespace: 'later', ${option} }`),
    )
    localStorage.setItem('later:settings:app', '[1,0,"1",{"theme":"sepia","fontSize":20}]')
    const { useSettings, changeSettings } = await load('later-settings.ts')
    const { result } = renderHook(useSettings)
    expect(result.current).toEqual({ id: 'app', theme: 'system', fontSize: 20 })
    act(() => void changeSettings({ fontSize: 18 }))
    expect(result.current).toEqual({ id: 'app', theme: 'system', fontSize: 18 })
  })

  test('a schema’s catch does not replace a stored choice', () => {
    new LocalRecord('caught').create({ theme: 'sepia' }).orThrow('app')
    const schema = z.object({ theme: z.enum(['system', 'dark']).catch('system') })
    expect(new LocalRecord('caught', { schema }).get('app').theme).toBe('sepia')
  })

  test('shows the defaults and refuses changes when a choice was dropped with no migration', async () => {
    new LocalRecord('settings').create({ theme: 'sepia', fontSize: 20 }).orThrow('app')
    const { useSettings, changeSettings } = await load('settings.ts')
    expect(renderHook(useSettings).result.current).toEqual({ theme: 'system', fontSize: 16 })
    expect(() => changeSettings({ theme: 'dark' })).toThrow(ValidationError)
    await vi.waitFor(() => expect(complaints).not.toEqual([]))
    complaints = []
  })
})

describe('a store for each user', () => {
  async function loggedIn() {
    const recipe = await load('user-store.tsx')
    show(recipe.App)
    act(() => void recipe.logIn('a'))
    const store = recipe.currentStore()
    act(() => void store.notes.create({ text: 'First note' }).orThrow())
    return { ...recipe, store }
  }

  test('keeps each user’s notes apart, and no undo step outlives a logout', async () => {
    const { logIn, logOut, currentStore, store } = await loggedIn()
    expect([texts('paragraph'), store.history.canUndo]).toEqual([['First note'], true])
    act(() => void logOut())
    expect([texts('paragraph'), store.history.canUndo]).toEqual([['Please log in'], false])
    act(() => void logIn('b'))
    act(() => void currentStore().notes.create({ text: 'Second note' }).orThrow())
    expect(texts('paragraph')).toEqual(['Second note'])
    act(() => void logIn('a'))
    expect([texts('paragraph'), currentStore().history.canUndo]).toEqual([['First note'], false])
  })

  test('erases only the user who leaves', async () => {
    const { logIn, logOut, currentStore } = await loggedIn()
    act(() => void logIn('b'))
    act(() => void currentStore().notes.create({ text: 'Second note' }).orThrow())
    act(() => void logOut({ erase: true }))
    expect([stored('notes', 'user-a').length, stored('notes', 'user-b').length]).toEqual([1, 0])
  })

  test('follows a logout in another tab, after which undo brings nothing back', async () => {
    const { store } = await loggedIn()
    act(() => void store.notes.destroyAll())
    await inOtherTab('logins', (logins) => logins.reset())
    expect(texts('paragraph')).toEqual(['Please log in'])
    store.history.undo()
    expect(stored('notes', 'user-a')).toEqual([])
  })
})

describe('an input bound to a field', () => {
  async function showInput() {
    const { tasks, TitleInput } = await load('title-input.tsx')
    tasks.create({ title: 'old' }).orThrow('t')
    show(function Page() {
      return createElement(TitleInput, { task: useRecord(tasks, 't') })
    })
    return () => ({ shown: input('Title').value, stored: stored('tasks')[0]!.title, problem: texts('alert')[0] })
  }

  test('keeps spaces while they are typed, and stores the trimmed text', async () => {
    const state = await showInput()
    await user.clear(input('Title'))
    await user.keyboard('buy milk ')
    expect(state()).toEqual({ shown: 'buy milk ', stored: 'buy milk', problem: '' })
    await user.tab()
    expect(state().shown).toBe('buy milk')
  })

  test('can be cleared, and goes back to the last valid title', async () => {
    const state = await showInput()
    await user.clear(input('Title'))
    expect(state()).toEqual({ shown: '', stored: 'old', problem: 'Enter a title' })
    await user.tab()
    expect(state()).toEqual({ shown: 'old', stored: 'old', problem: '' })
  })

  test('follows another tab while it has the focus', async () => {
    const state = await showInput()
    await user.type(input('Title'), ' hat ')
    await inOtherTab('tasks', (tasks) => tasks.update({ id: 't' }, { title: 'new' }))
    expect(state().shown).toBe('new')
    await user.keyboard(' cap')
    expect(state().stored).toBe('new cap')
  })
})

describe('a form library', () => {
  async function showForm() {
    const { contacts, ContactForm } = await load('contact-form.tsx')
    contacts.createMany([
      { id: 'a', email: 'a@example.com', address: { city: 'Leeds' } },
      { id: 'b', email: 'b@example.com', address: { city: 'York' } },
    ])
    show(function Page() {
      return createElement(ContactForm, { contact: useRecord(contacts, 'a') })
    })
  }
  async function fill(label: string, text: string) {
    await user.clear(input(label))
    await user.keyboard(text)
  }

  test('shows the schema’s errors and a clash at their fields, then saves', async () => {
    await showForm()
    await fill('Email', 'nonsense')
    await fill('City', ' {Enter}')
    // The form library submits asynchronously.
    await waitFor(() => expect(texts('alert')).toEqual(['Enter an email address', 'Enter a city']))
    await fill('Email', 'b@example.com')
    await fill('City', ' Bath {Enter}')
    await waitFor(() => expect(screen.getByRole('alert').previousElementSibling).toBe(input('Email').parentElement))
    expect(stored('contacts')[0]).toEqual({ id: 'a', email: 'a@example.com', address: { city: 'Leeds' } })
    await fill('Email', 'c@example.com{Enter}')
    expect(stored('contacts')[0]).toEqual({ id: 'a', email: 'c@example.com', address: { city: 'Bath' } })
    await waitFor(() =>
      expect([texts('alert'), input('City').value, button('Save').disabled]).toEqual([[], 'Bath', true]),
    )
  })

  test('keeps what was typed and what another tab changed', async () => {
    await showForm()
    await fill('City', 'Bath')
    await inOtherTab('contacts', (contacts) => contacts.update({ id: 'a' }, { email: 'c@example.com' }))
    expect([input('Email').value, input('City').value]).toEqual(['c@example.com', 'Bath'])
    await user.click(button('Save'))
    expect(stored('contacts')[0]).toEqual({ id: 'a', email: 'c@example.com', address: { city: 'Bath' } })
    await inOtherTab('contacts', (contacts) => contacts.update({ id: 'a' }, { address: { city: 'Hull' } }))
    expect(input('City').value).toBe('Hull')
  })
})

describe('rows from a server', () => {
  const ROWS = [
    { id: 1, name: 'Rake' },
    { id: 2, name: 'Hoe' },
  ]
  async function refreshed() {
    const { products, refreshProducts } = await load('products.ts')
    const refresh = (rows: unknown, status = 200) => {
      vi.stubGlobal('fetch', async () => Response.json(rows, { status }))
      return refreshProducts()
    }
    await refresh(ROWS)
    const listener = vi.fn()
    onTestFinished(products.subscribe(listener))
    return { products, refresh, listener }
  }

  test('adds, changes and removes in one commit, and keeps local fields', async () => {
    const { products, refresh, listener } = await refreshed()
    products.update({ id: 1 }, { starred: true })
    listener.mockClear()
    await refresh([
      { id: 1, name: 'Leaf rake' },
      { id: 3, name: 'Spade' },
    ])
    expect(stored('products')).toEqual([
      { id: 1, name: 'Leaf rake', kitId: null, starred: true },
      { id: 3, name: 'Spade', kitId: null, starred: false },
    ])
    expect(listener).toHaveBeenCalledOnce()
    await refresh([])
    expect(stored('products')).toEqual([])
  })

  test('keeps a product that the server moved out of a kit that it dropped', async () => {
    const { products, refresh } = await refreshed()
    await refresh([
      { id: 1, name: 'Rake', kitId: 8 },
      { id: 8, name: 'Old kit', kitId: null },
    ])
    products.update({ id: 1 }, { starred: true })
    await refresh([
      { id: 1, name: 'Rake', kitId: 9 },
      { id: 9, name: 'New kit', kitId: null },
    ])
    expect(stored('products')).toEqual([
      { id: 1, name: 'Rake', kitId: 9, starred: true },
      { id: 9, name: 'New kit', kitId: null, starred: false },
    ])
  })

  test('replaces damaged records, and leaves alone what a newer release wrote', async () => {
    const { products, refresh } = await refreshed()
    const newer = '[1,1,"#4",{"title":"Saw"}]'
    localStorage.setItem('lr:products:1', '[1,0,"#1",{"name":null}]')
    localStorage.setItem('lr:products:2', '[1,0,')
    localStorage.setItem('lr:products:4', newer)
    products.reload()
    expect(products.damaged()).toHaveLength(3)
    await refresh([...ROWS, { id: 3, name: 'Spade' }, { id: 4, name: 'Saw' }])
    expect(products.query().pluck('name')).toEqual(['Rake', 'Hoe', 'Spade'])
    await expect(refresh([{ id: 5, name: 'Blade', kitId: 4 }])).rejects.toThrow('There is no "4"')
    expect(products.damaged()).toEqual([{ id: '4', reason: 'newer', text: newer }])
    await vi.waitFor(() => expect(complaints).not.toEqual([]))
    complaints = []
  })

  test('changes nothing for the same rows, an invalid row or a failed request', async () => {
    const { refresh, listener } = await refreshed()
    await refresh(ROWS)
    await expect(refresh([{ id: 3, name: null }])).rejects.toThrow(ValidationError)
    await expect(refresh([], 500)).rejects.toThrow('The server answered 500')
    expect(listener).not.toHaveBeenCalled()
    expect(stored('products')).toMatchObject(ROWS)
  })
})

test('an "All" choice switches its filter off, and leaves the search on', async () => {
  const { books, Books } = await load('book-filter.tsx')
  books.createMany([
    { title: 'Sea songs', genre: 'Poetry' },
    { title: 'Odes', genre: 'Poetry' },
    { title: 'By sea', genre: 'Travel' },
  ])
  show(Books)
  expect(texts('listitem')).toEqual(['Sea songs', 'Odes', 'By sea'])
  await user.selectOptions(input('Genre'), 'Poetry')
  expect(texts('listitem')).toEqual(['Sea songs', 'Odes'])
  await user.type(input('Search'), 'sea')
  expect(texts('listitem')).toEqual(['Sea songs'])
  await user.selectOptions(input('Genre'), 'All')
  expect(texts('listitem')).toEqual(['Sea songs', 'By sea'])
  expect([books.count({ genre: undefined }), books.count({ genre: [] })]).toEqual([0, 0])
})

describe('live sums by group', () => {
  async function showDashboard() {
    const { expenses, Dashboard } = await load('dashboard.tsx')
    expenses.createMany([
      { id: 'bus', category: 'Travel', cents: 280, note: '' },
      { id: 'tea', category: 'Food', cents: 10, note: '' },
      { id: 'bun', category: 'Food', cents: 20, note: '' },
    ])
    const onRender = vi.fn()
    render(createElement(Profiler, { id: 'dashboard', onRender }, createElement(Dashboard)))
    onRender.mockClear()
    return { expenses, onRender }
  }

  test('follow this tab and another, as groups come and go', async () => {
    const { expenses } = await showDashboard()
    expect(texts('listitem')).toEqual(['Food: 0.30', 'Travel: 2.80'])
    act(() => void expenses.create({ category: 'Books', cents: 999, note: '' }).orThrow())
    await inOtherTab('expenses', (expenses) => expenses.update({ id: 'bus' }, { category: 'Food' }))
    expect(texts('listitem')).toEqual(['Books: 9.99', 'Food: 3.10'])
  })

  test('do not pass off a sum that is no number as zero', async () => {
    const { expenses } = await showDashboard()
    act(() => void expenses.create({ category: 'Food', cents: Number('12,50') * 100, note: '' }).orThrow())
    expect(texts('listitem')).toEqual(['Food: NaN', 'Travel: 2.80'])
  })

  test('render nothing while the sums stay, and then only the row that changed', async () => {
    const { expenses, onRender } = await showDashboard()
    act(() => void expenses.update({ id: 'tea' }, { note: 'Green' }))
    await inOtherTab('expenses', (expenses) => expenses.query().where({ category: 'Food' }).updateAll({ cents: 15 }))
    expect(onRender).not.toHaveBeenCalled()
    // Each render of a row formats its sum.
    const toFixed = vi.spyOn(Number.prototype, 'toFixed')
    act(() => void expenses.update({ id: 'bus' }, { cents: 300 }))
    expect([onRender.mock.calls.length, toFixed.mock.contexts]).toEqual([1, [3]])
  })
})

describe('reordering by hand', () => {
  /** jsdom has no layout to drag over, so this moves the element and calls the handlers as Sortable does. */
  function drag(oldIndex: number, newIndex: number) {
    const from = screen.getByRole('list')
    const sortable = Reflect.get(
      from,
      Object.keys(from).find((key) => key.startsWith('Sortable'))!,
    ) as Sortable
    const item = from.children[oldIndex]!
    const event: any = { from, to: from, item, oldIndex, newIndex }
    act(() => sortable.options.onChoose!(event))
    item.remove()
    from.insertBefore(item, from.children[newIndex] ?? null)
    act(() => sortable.options.onUpdate!(event))
    act(() => sortable.options.onUnchoose!(event))
  }

  test('stores a drag as one undo step, without the library’s fields', async () => {
    const { songs, addSong, Playlist } = await load('playlist.tsx')
    const [a, b, c, d] = ['A', 'B', 'C', 'D'].map((title) => addSong(title))
    const history = undoHistory([songs])
    onTestFinished(history.stop)
    show(Playlist)
    drag(0, 2)
    expect(texts('listitem')).toEqual(['B', 'C', 'A', 'D'])
    expect(stored('songs')).toEqual([{ ...a, position: 2 }, { ...b, position: 0 }, { ...c, position: 1 }, d])
    act(() => void history.undo())
    expect([texts('listitem'), history.canUndo]).toEqual([['A', 'B', 'C', 'D'], false])
  })

  test('writes nothing by rendering, and adds at the end after a gap', async () => {
    const { songs, addSong, Playlist } = await load('playlist.tsx')
    songs.destroy(['A', 'B', 'C'].map((title) => addSong(title))[0])
    show(Playlist)
    act(() => void addSong('D'))
    expect(texts('listitem')).toEqual(['B', 'C', 'D'])
    expect(songs.query().pluck('position')).toEqual([1, 2, 3])
  })
})

test('a draft goes a week after its last edit, or at the next visit', async () => {
  const DAY = 24 * 60 * 60 * 1000
  const ids = () => stored('drafts').map(({ id }) => id)
  new LocalRecord('drafts').createMany([
    { id: 'overdue', text: 'Old', expiresAt: new Date(0) },
    { id: 'kept', text: 'For ever', expiresAt: null },
  ])
  vi.useFakeTimers({ toFake: ['Date', 'setTimeout', 'clearTimeout'] })
  const { saveDraft, stopExpiring } = await load('expiring-drafts.ts')
  onTestFinished(stopExpiring)
  expect(ids()).toEqual(['kept'])
  saveDraft('reply', 'Dear')
  vi.advanceTimersByTime(6 * DAY)
  saveDraft('reply', 'Dear all')
  vi.advanceTimersByTime(7 * DAY - 1)
  expect(ids()).toEqual(['kept', 'reply'])
  vi.advanceTimersByTime(1)
  expect(ids()).toEqual(['kept'])
})
