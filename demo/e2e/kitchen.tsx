// The inspector over every kind of field.
import { LocalRecord } from 'localrecord'
import { Inspector } from 'localrecord-react/inspector'
import { staticTable } from 'localrecord/static'
import { createRoot } from 'react-dom/client'
import { z } from 'zod'

const COURSES = staticTable('courses', { soup: { name: 'Soup' }, main: { name: 'Main' } })
const books = new LocalRecord<{ title: string }>('books', {
  seed: staticTable('books', { winter: { title: 'Winter pots' }, spare: { title: 'Spare' } }),
})
const recipes = new LocalRecord('recipes', {
  schema: z.object({
    name: z.string().min(1, 'Name the recipe'),
    serves: z.int().min(1).max(12, 'No pot is that big'),
    vegan: z.boolean(),
    heat: z.enum(['mild', 'hot']),
    cooked: z.date().nullable(),
    bookId: z.string().nullable(),
    courseIds: z.array(z.string()),
    steps: z.array(z.object({ text: z.string().min(1, 'Say what to do'), minutes: z.number().optional() })),
    oven: z.object({ degrees: z.number() }).optional(),
  }),
  references: { bookId: { to: books }, courseIds: { to: COURSES } },
})
const loose = new LocalRecord('loose')

Object.assign(window, { recipes, loose, books })
createRoot(document.getElementById('root')!).render(<Inspector sources={[recipes, books, loose, COURSES]} />)
