// A field that is changed and set back before it is sent, while the server's value of it changes too.
import { describe, expect, test } from 'vitest'
import { aLaterStamp, appWithUndo, offline, refuseAllOf, syncedApp } from '../testing/backend.js'
import { dig } from '../testing/planner.js'

test.each([
  ['another device’s', 'Theirs'],
  ['the server’s own', 'DIG'],
])('it shows %s value, which an answer has brought', async (_, title) => {
  const { tasks, remote, sent } = await syncedApp()
  tasks.update(dig, { done: true })
  remote.tasks.answer = async () => {
    remote.tasks.set('dig', { title })
    await aLaterStamp()
    tasks.update(dig, { title: 'Digx' })
  }
  await sent()
  tasks.update(dig, { title: 'Dig' })
  expect([await sent(), tasks.get('dig').title]).toEqual([[], title])
})

test('no undo takes back such a value', async () => {
  const { tasks, remote, history, sent } = await appWithUndo()
  tasks.update(dig, { title: 'Mine' })
  await sent()
  tasks.update(dig, { done: true })
  remote.tasks.set('dig', { title: 'Theirs' })
  remote.tasks.answer = () => aLaterStamp().then(() => void tasks.update(dig, { title: 'Minex' }))
  await sent()
  remote.tasks.answer = undefined
  history.undo()
  await sent()
  while (history.canUndo) history.undo()
  expect(tasks.get('dig')).toMatchObject({ title: 'Theirs', done: false })
})

/** With an edit that waits behind another record's, and a row pulled beside it. */
async function afterPullOf(row: object) {
  const app = await syncedApp()
  app.tasks.update({ id: 'sow' }, { done: true })
  app.tasks.update(dig, { done: true, title: 'Dug' })
  app.remote.tasks.set('dig', row)
  app.remote.tasks.answer = offline
  await app.sent().catch(() => {})
  app.remote.tasks.answer = undefined
  return app
}

test('it shows a pulled value beside another edit that is rejected', async () => {
  const app = await afterPullOf({ title: 'Theirs' })
  app.tasks.update(dig, { title: 'Dig' })
  refuseAllOf(app, 'dig')
  await app.sent()
  expect(app.tasks.get('dig')).toMatchObject({ title: 'Theirs', done: true })
})

test('it is sent if another device has made the same change, which it then takes back', async () => {
  const { tasks, remote, sent } = await afterPullOf({ done: true })
  tasks.update(dig, { done: false })
  await sent()
  expect(remote.tasks.rows.get('dig')).toMatchObject({ title: 'Dug', done: false })
})

describe.each([
  ['accepted', undefined],
  ['rejected', ({ type }: any) => (type === 'destroy' ? { rejected: 'No' } : undefined)],
])('after the undo of a tried destroy that is then %s', (_, answer) => {
  test.each([
    ['a pulled value that is set back stays so', { title: 'Dig' }, {}, 'Dig'],
    ['an edit does not make a pulled value its own', { done: true }, { title: 'Two' }, 'Two'],
  ])('%s', async (_what, edit, theirs, title) => {
    const { tasks, remote, sent } = await syncedApp()
    const fail = () => sent().catch(() => {})
    const task = tasks.destroy(dig)
    remote.tasks.answer = offline
    await fail()
    tasks.create(task)()
    remote.tasks.set('dig', { title: 'One' })
    await fail()
    tasks.update(dig, edit)
    await fail()
    remote.tasks.set('dig', theirs)
    remote.tasks.answer = answer
    await sent()
    const row = { ...edit, title }
    expect([tasks.get('dig'), remote.tasks.rows.get('dig')]).toMatchObject([row, row])
  })
})

describe('a value that the server has made of one from here', () => {
  function whileNextIsOut({ remote }: any, act: () => unknown) {
    remote.tasks.answer = async () => {
      remote.tasks.answer = undefined
      await aLaterStamp()
      act()
    }
  }

  test.each([{}, { other: 1 }])('leaves the undo steps, beside a pull of %j', async (theirs) => {
    const app = await appWithUndo()
    const { tasks, remote, history, sent } = app
    remote.tasks.adjust = (row) => ({ ...row, title: row.title.trim() })
    remote.projects.page = () => void remote.tasks.set('dig', theirs)
    tasks.update(dig, { title: 'Dig deep ' })
    whileNextIsOut(app, () => tasks.update(dig, { title: 'Dig deep x' }))
    await sent()
    tasks.update(dig, { title: 'Dig deep ' })
    await sent()
    while (history.canUndo) history.undo()
    expect(tasks.get('dig').title).toBe('Dig')
  })

  test('does not keep a create from being undone', async () => {
    const app = await appWithUndo({ tasks: { beforeSave: (task: any) => ({ ...task, updatedAt: Date.now() }) } })
    const { tasks, remote, history, sent } = app
    remote.tasks.adjust = (row) => ({ ...row, updatedAt: Date.now() + 1000 })
    tasks.create({ title: 'New' })('new')
    whileNextIsOut(app, () => tasks.update({ id: 'new' }, { title: 'Newer' }))
    await sent()
    history.undo()
    await sent()
    history.undo()
    expect(await sent()).toEqual(['destroy new'])
  })

  test('is another device’s once that has changed it', async () => {
    const app = await appWithUndo()
    const { tasks, remote, history, sent } = app
    remote.tasks.adjust = (row) => ({ ...row, title: row.title.trim() })
    remote.projects.page = () => void remote.tasks.set('dig', { title: 'Theirs' })
    tasks.update(dig, { title: 'Dig deep ' })
    whileNextIsOut(app, () => tasks.update(dig, { title: 'Dig deep x' }))
    await sent()
    remote.projects.page = undefined
    tasks.update(dig, { title: 'Dig deep ' })
    await sent()
    while (history.canUndo) history.undo()
    expect(tasks.get('dig').title).toBe('Theirs')
  })
})
