// @vitest-environment jsdom
// Runs the manual's spreadsheet recipe, as it stands there.
import { beforeEach, describe, expect, test } from 'vitest'
import { blocksOf, writeExample } from './harness/examples.js'

const { code } = blocksOf('docs/recipes.md').find(({ title }) => title === 'spreadsheet.ts')!
// A name of its own, as docs.test.ts writes the same module at the same time.
const { payments, exportCsv, importCsv } = await import(writeExample('spreadsheet-under-test.ts', code))

const HEADER = 'payee;amount;date'
const sheet = (...lines: string[]) => lines.join('\r\n')
const importFrom = (content: string | Buffer, format?: object) =>
  importCsv(new File([typeof content === 'string' ? content : Uint8Array.from(content)], 'sheet.csv'), format)
const stored = () => payments.all().map(({ payee, amount, date }: any) => [payee, amount, date])
const store = (rows: unknown[][]) => payments.createMany(rows.map(([payee, amount, date]) => ({ payee, amount, date })))

beforeEach(() => payments.reset())

describe('the export', () => {
  test.each([
    ['.', sheet('\uFEFF"payee",amount,date', '"Café",-1234.5,2024-02-01', `"'=1+1",1.2340,2024-12-31`)],
    [',', sheet('\uFEFF"payee";amount;date', '"Café";-1234,5;2024-02-01', `"'=1+1";1,2340;2024-12-31`)],
  ])('with the decimal mark "%s" has a byte-order mark, plain numbers and no formula', async (decimal, text) => {
    store([
      ['Café', -1234.5, '2024-02-01'],
      ['=1+1', 1.234, '2024-12-31'],
    ])
    expect(Buffer.from(await exportCsv({ decimal }).arrayBuffer()).toString()).toBe(text)
  })

  test('starts no text with a sign that begins a formula', async () => {
    store(['=A1\nB', '+A1', '-A1', '@A1', '\t=A1'].map((payee) => [payee, 1, '2024-01-01']))
    expect((await exportCsv().text()).match(/"'[=+\-@]A1/g)).toHaveLength(5)
  })

  test.each(['.', ','])('with the decimal mark "%s" imports again unchanged, with no option', async (decimal) => {
    const payees = ['=1+1', '+44', '-5', '@me', "'=1", "''", "'t Hooft", 'a;b,"c"\td', 'a\r\nb\nc', '007', '東京 🍵']
    const amounts = [0, -0.5, 1.234, -1.234, 1234, 0.1 + 0.2, 1e21, 1e-7, 1234567.891]
    const rows = payees.flatMap((payee) => amounts.map((amount) => [payee, amount, '2024-02-29']))
    store([...rows, rows[0]!])
    const file = exportCsv({ decimal })
    payments.reset()
    expect(await importCsv(file)).toEqual({ count: rows.length + 1, problems: [] })
    expect(stored()).toEqual([...rows, rows[0]])
  })

  test('of no records imports as none', async () => {
    expect(await importCsv(exportCsv())).toEqual({ count: 0, problems: [] })
  })
})

describe('the import', () => {
  const GERMAN = sheet(HEADER, 'Café, Müller;-1.234,50;31.12.2024', '')

  test.each<[string, string | Buffer, object?]>([
    ['semicolons and decimal commas', GERMAN],
    ['commas', sheet('payee,amount,date', '"Café, Müller","-1,234.50",12/31/2024')],
    ['spaces in numbers, and the year first', sheet(HEADER, 'Café, Müller;-1\u00A0234,50;2024/12/31')],
    ['a legacy code page', Buffer.from(GERMAN, 'latin1'), { encoding: 'windows-1252' }],
    ['a byte-order mark, whatever the option', `\uFEFF${GERMAN}`, { encoding: 'windows-1252' }],
    ['UTF-8 with no byte-order mark, whatever the option', GERMAN, { encoding: 'windows-1252' }],
    ['a comma in the name of another column', sheet(`No., old;${HEADER}`, '7;Café, Müller;-1234,5;31.12.2024')],
    ['spaces in a date', sheet(HEADER, 'Café, Müller;-1234,5;31. 12. 2024')],
    ['dots in a date with the year first', sheet(HEADER, 'Café, Müller;-1234,5;2024. 12. 31.')],
    ['UTF-16 with tabs', Buffer.from(`\uFEFF${GERMAN.replaceAll(';', '\t')}`, 'utf16le')],
    ['empty rows', sheet(...Array<string>(12).fill(''), ';;', GERMAN, ';;')],
    ['other columns, in any order', sheet(' Date;Note;AMOUNT;Payee;', '2024-12-31;x;-1234.5; Café, Müller ;')],
  ])('takes %s', async (_, content, format) => {
    expect(await importFrom(content, format)).toEqual({ count: 1, problems: [] })
    expect(stored()).toEqual([['Café, Müller', -1234.5, '2024-12-31']])
  })

  test.each([
    ['\r\n', '\n', '\n'],
    ['\r\n', '\r\n', '\n'],
    ['\n', '\r\n', '\r'],
    ['\r', '\r', '\r'],
  ])('takes the line ends %j, %j and %j', async (a, b, c) => {
    const text = `${HEADER}${a}A;1;"2024-01-01"${b}B;2;2024-01-01${c}"C";3;2024-01-01${a}`
    expect(await importFrom(text)).toEqual({ count: 3, problems: [] })
  })

  test('takes the year first with no leading zeros, as year, month and day', async () => {
    expect((await importFrom(sheet(HEADER, 'A;1;2024/1/5'), { dates: 'dmy' })).problems).toEqual([])
    expect(stored()).toEqual([['A', 1, '2024-01-05']])
  })

  test('names a quotation mark in the first row, which would swallow the rows after it', async () => {
    const result = await importFrom(sheet(`${HEADER};"note`, 'A;1;2024-01-01', 'B;2;2024-01-01'))
    expect(result).toEqual({
      count: 0,
      problems: ['Row 1: A quotation mark is missing or misplaced, and may hide later rows.'],
    })
  })

  test('blames the code page for an unreadable space in a number', async () => {
    const { problems } = await importFrom(Buffer.from(sheet(HEADER, 'A;1\u00A0234,50;31/12/2024'), 'latin1'))
    expect(problems).toEqual(['Row 2: "1\uFFFD234,50" has unreadable letters. Save as CSV UTF-8.'])
  })

  test('refuses what can be read in two ways, until an option settles it', async () => {
    const text = sheet(HEADER, 'A;1.234;2024-01-01', 'B;1,234;02/02/2024', 'C;1;01/02/2024')
    expect((await importFrom(text)).problems).toEqual([
      'Row 2: "1.234" could be 1.234 or 1234. Choose a format, or write a number like 1234.50.',
      'Row 3: "1,234" could be 1234 or 1.234. Choose a format, or write a number like 1234.50.',
      'Row 4: "01/02/2024" could be 2024-02-01 or 2024-01-02. Choose a format, or write a date like 2024-12-31.',
    ])
    await importFrom(text, { decimal: ',', dates: 'dmy' })
    await importFrom(text, { decimal: '.', dates: 'mdy' })
    expect(stored()).toEqual([
      ['A', 1234, '2024-01-01'],
      ['B', 1.234, '2024-02-02'],
      ['C', 1, '2024-02-01'],
      ['A', 1.234, '2024-01-01'],
      ['B', 1234, '2024-02-02'],
      ['C', 1, '2024-01-02'],
    ])
  })

  test('refuses what contradicts an option', async () => {
    const text = sheet(HEADER, 'A;12.5;2024-01-01', 'B;1;12/31/2024')
    expect((await importFrom(text, { decimal: ',', dates: 'dmy' })).problems).toEqual([
      'Row 2: Expected a number like 1234,50, but found "12.5".',
      'Row 3: Expected a date like 2024-12-31, but found "12/31/2024".',
    ])
  })

  test('lists every bad row by its number in the spreadsheet, and stores none of the good ones', async () => {
    const text = sheet(
      '',
      HEADER,
      '"Two\nlines";1;2024-01-01',
      ';;',
      ';1;2024-01-01',
      'A;;2024-01-01',
      'A;1.23457E+11;2024-01-01',
      'A;1;2023-02-29',
      'A;1;31/12/24',
      'A;1;2024-01-01;50',
      'Café;1;2024-01-01',
      '"Open;1;2024-01-01',
    )
    expect(await importFrom(Buffer.from(text, 'latin1'))).toEqual({
      count: 0,
      problems: [
        'Row 5: payee: Enter a name.',
        'Row 6: Expected a number like 1234.50, but found "".',
        'Row 7: Expected a number like 1234.50, but found "1.23457E+11".',
        'Row 8: Expected a date like 2024-12-31, but found "2023-02-29".',
        'Row 9: Expected a date like 2024-12-31, but found "31/12/24".',
        'Row 10: "50" is in a column with no name.',
        'Row 11: "Caf\uFFFD" has unreadable letters. Save as CSV UTF-8.',
        'Row 12: A quotation mark is missing or misplaced, and may hide later rows.',
      ],
    })
    expect(stored()).toEqual([])
  })

  test.each([
    ['an empty file', ''],
    ['a workbook', 'PK\x03\x04\x14\0'],
    ['a title above the header', sheet('Payments;;', GERMAN)],
    ['a missing column', 'payee;date'],
    ['a column that is there twice', `${HEADER};amount`],
  ])('says what the first row needs, for %s', async (_, text) => {
    expect((await importFrom(text)).problems).toEqual([
      'Choose a CSV file whose first row names each of these once: payee, amount, date.',
    ])
  })
})
