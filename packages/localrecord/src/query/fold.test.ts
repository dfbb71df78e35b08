import { expect, test } from 'vitest'
import { search } from '../index.js'
import { staticTable } from '../static/index.js'

const finds = (text: string, title: string) =>
  staticTable('books', { only: { title } }).count(search(text, ['title'])) === 1

test.each([
  ['an alef with a hamza above', 'احمد', 'أحمد'],
  ['an alef with a hamza below', 'اسلام', 'إسلام'],
  ['an alef with a madda', 'امنة', 'آمنة'],
  ['an alef wasla', 'الله', '\u0671لله'],
  ['Arabic vowel marks', 'محمد', 'مُحَمَّد'],
  ['a stretched Arabic word', 'محمد', 'مح\u0640\u0640مد'],
  ['a teh marbuta', 'فاطمه', 'فاطمة'],
  ['an alef maksura', 'مصطفي', 'مصطفى'],
  ['the Persian yeh and kaf', '\u0643تاب\u064a', '\u06a9تاب\u06cc'],
  ['Hebrew vowel points', 'שלום', 'שָׁלוֹם'],
  ['a Hebrew gershayim', 'צה"ל', 'צה\u05f4ל'],
  ['the Russian yo', 'елка', 'ёлка'],
  ['a curly double quote', '27"', '27”'],
  ['a double prime', '27"', '27″'],
  ['guillemets', '"oui"', '«oui»'],
  ['a curly apostrophe', "o'neil", 'O’Neil'],
  ['an okina', "hawai'i", 'Hawaiʻi'],
  ['an en dash', '9-5', '9–5'],
  ['a non-breaking hyphen', 'e-mail', 'e\u2011mail'],
  ['a minus sign', '-5', '\u22125'],
  ['a fraction', '1/2', '½'],
  ['a soft hyphen', 'gartenhaus', 'Garten\u00adhaus'],
  ['a zero-width space', 'gartenhaus', 'Garten\u200bhaus'],
  ['a zero-width non-joiner', 'میروم', 'می\u200cروم'],
  ['a direction mark', 'ab', 'a\u200fb'],
  ['a byte order mark', 'ab', 'a\ufeffb'],
  ["an emoji's variation selector", 'i\u2764ny', 'I\u2764\ufe0fNY'],
  ["a kanji's variation selector", '葛城', '葛\u{e0100}城'],
  ['Arabic digits', '2030', '٢٠٣٠'],
  ['Persian digits', '1409', '۱۴۰۹'],
  ['Devanagari digits', '109', '१०९'],
  ['half-width kana', 'ガス', 'ｶﾞｽ'],
  ['a voicing mark that stands apart', 'かぎ', 'かき\u3099'],
])('search looks past %s, on either side', (_, plain, other) => {
  expect([finds(plain, other), finds(other, plain)]).toEqual([true, true])
})

test.each([
  ['かき', 'かぎ'],
  ['は', 'ぱ'],
  ['ハス', 'バズ'],
  ['カ', 'ｶﾞ'],
  ['かき', 'かき\u3099'],
  ['하', '한'],
  ['고기', '고길'.normalize('NFD')],
])('a match does not end inside a letter: %j does not find %j', (text, title) => {
  expect([finds(text, title), finds(title, title)]).toEqual([false, true])
})

test.each([
  ['かぎ', 'かき'],
  ['ば', 'ぱ'],
  ['कल', 'कुल'],
  ['कुल', 'कूल'],
  ['กน', 'กิน'],
  ['حمد', 'جمد'],
  ['٢', '3'],
  ['27"', "27'"],
])('letters that people tell apart stay apart: %j does not find %j', (text, title) => {
  expect(finds(text, title)).toBe(false)
})

test('text that holds nothing to see is blank', () => {
  expect(finds('\u200b \u00ad', 'Fern')).toBe(true)
})

test.each(['ㅋㅋ', 'ㅠㅠ', 'ㅋㅠ'])('Hangul letters that were typed apart make no syllable: %j', (text) => {
  expect([finds(text, 'ㅋㅋㅠㅠ'), finds('큐', 'ㅋㅋㅠㅠ')]).toEqual([true, false])
})

test.each([
  ['half-width', '\uffbb\uffbb\uffd7\uffd7'],
  ['conjoining', '\u110f\u110f \u1172\u1172'],
])('lone Hangul letters match their %s forms', (_, other) => {
  expect([finds('ㅋㅋ ㅠㅠ', other), finds(other, 'ㅋㅋㅠㅠ'), finds('큐', other)]).toEqual([true, true, false])
})
