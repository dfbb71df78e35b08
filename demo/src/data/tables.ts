// Static tables: data that ships with the app. Their ids are types, so a mistyped one does not compile.
import { staticTable } from 'localrecord/static'
import { daysFromToday } from './dates.js'

export const PRIORITIES = staticTable('priorities', {
  high: { name: 'High', rank: 3 },
  normal: { name: 'Normal', rank: 2 },
  low: { name: 'Low', rank: 1 },
})

export const LABELS = staticTable('labels', {
  errand: { name: 'Errand', hue: 45 },
  call: { name: 'Call', hue: 250 },
  quick: { name: 'Quick', hue: 150 },
  waiting: { name: 'Waiting', hue: 330 },
})

export const STARTER_PROJECTS = staticTable('starter projects', {
  home: { name: 'Home' },
  garden: { name: 'Garden' },
  tour: { name: 'Try the planner' },
})

export const STARTER_TASKS = staticTable('starter tasks', {
  ferns: {
    title: 'Water the ferns',
    projectId: 'garden',
    priority: 'high',
    labelIds: ['quick'],
    due: daysFromToday(0),
  },
  bulbs: { title: 'Order tulip bulbs', projectId: 'garden', labelIds: ['errand'], due: daysFromToday(6) },
  boiler: { title: 'Book the boiler service', projectId: 'home', labelIds: ['call', 'waiting'], due: daysFromToday(1) },
  books: { title: 'Return the library books', projectId: 'home', labelIds: ['errand'], done: true },
  tabs: { title: 'Open a second tab, and tick this off there', projectId: 'tour', labelIds: ['quick'] },
  many: { title: 'Add 10,000 tasks under “Your data”', projectId: 'tour', priority: 'low' },
})
