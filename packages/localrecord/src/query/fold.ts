// Takes text to a form in which what people cannot see, or do not type apart, is the same.

/** By what stands for them: the letters that Unicode does not take apart, and marks that keyboards choose by themselves. */
const ALIKE: Record<string, string> = {
  l: 'ł',
  o: 'ø',
  d: 'đð',
  h: 'ħ',
  t: 'ŧ',
  ae: 'æ',
  oe: 'œ',
  th: 'þ',
  σ: 'ς',
  // Arabic and Persian keyboards write one letter in different ways.
  '\u0627': '\u0671',
  '\u064a': '\u0649\u06cc',
  '\u0643': '\u06a9',
  '\u0647': '\u0629\u06c0\u06c1\u06d5',
  "'": '‘’‚‛‹›′ʹʻʼ´\u05f3',
  '"': '“”„‟«»″ʺ\u05f4',
  '-': '‐‑‒–—―−\u05be',
  '/': '⁄',
}

const STAND_INS = new Map(
  Object.entries(ALIKE).flatMap(([plain, others]) => Array.from(others, (other) => [other, plain] as const)),
)
const NOT_ASCII = /\P{ASCII}/gu
/** What takes no room or only stretches a word, accents, and the vowel points of Hebrew and Arabic. Not a kana's voicing. */
const UNHEEDED = /\p{DI}|\u0640|\u20e3|(?![\u3099\u309a])(?=\p{Mn})[\p{Diacritic}\u0591-\u06ed]/gu
/** The Hangul letters that stand by themselves, as in ㅋㅋㅠㅠ, of which NFKD makes parts of syllables. */
const LONE_LETTER = /[\u3131-\u318e\uffa1-\uffdc]/g
/** No character, and so it joins with none. */
const SPACER = '\uffff'
const DIGIT = /\p{Nd}/u

/** Unicode lays each script's digits out from 0 to 9, and sets that adjoin are whole. */
function digitOf(char: string): string {
  const code = char.codePointAt(0)!
  let zero = code
  while (DIGIT.test(String.fromCodePoint(zero - 1))) zero--
  return String((code - zero) % 10)
}

function withStandIns(text: string): string {
  return text.replace(NOT_ASCII, (char) => STAND_INS.get(char) ?? (DIGIT.test(char) ? digitOf(char) : char))
}

export function fold(text: string): string {
  if (text.search(NOT_ASCII) < 0) return text.toLowerCase()
  // Stand-ins go in before too, as ″ would come apart into two.
  const apart = withStandIns(text).replace(LONE_LETTER, `${SPACER}$&`).normalize('NFKD')
  // By way of upper case, where ß is SS.
  const lower = apart.toLowerCase().toUpperCase().toLowerCase()
  // Put together again, so that no match ends inside a kana or a Hangul syllable.
  return withStandIns(lower.replace(UNHEEDED, '')).normalize('NFC').replaceAll(SPACER, '')
}
