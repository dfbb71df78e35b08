import { labelOf, refuse } from '../errors.js'
import { TABLE } from '../query/table.js'
import { databases } from '../transaction/database.js'
import { CODEC } from '../values/encoding.js'
import {
  type Attributes,
  hasPrivateField,
  isArray,
  isFunction,
  isObject,
  isPlain,
  isSynchronous,
  listOf,
  own,
} from '../values/objects.js'
import type { CollectionOptions } from './types.js'

type Rule = readonly [expected: string, holds: (value: unknown) => boolean]

const has = (value: unknown, key: PropertyKey): boolean => key in Object(value)
const isText = (value: unknown): boolean => typeof value === 'string'
const arrayOf =
  (holds: Rule[1]): Rule[1] =>
  (value) =>
    isArray(value) && value.every(holds)
const aBoolean: Rule = ['a boolean', (value) => typeof value === 'boolean']
const aFunction: Rule = ['a function', isFunction]

function isWebStorage(value: unknown): boolean {
  const methods = ['key', 'getItem', 'setItem', 'removeItem'].map((name) => (Object(value) as Attributes)[name])
  return has(value, 'length') && methods.every(isSynchronous)
}

function isReference(value: unknown): boolean {
  return (
    isObject(value) &&
    Object.keys(value).every((key) => key === 'to' || key === 'onDestroy') &&
    (isFunction(value.to) || has(value.to, TABLE)) &&
    [undefined, 'restrict', 'cascade', 'nullify'].includes(value.onDestroy as string)
  )
}

const RULES: Record<keyof CollectionOptions, Rule> = {
  namespace: ['a string', isText],
  storage: [
    'one such as yjsStorage(doc), or have length and synchronous key, getItem, setItem and removeItem',
    (value) => databases.has(value as object) || isWebStorage(value),
  ],
  schema: ['a Standard Schema', (value) => has(value, '~standard')],
  model: ['a class with no #private members', (value) => isFunction(value) && !hasPrivateField(value)],
  validate: aFunction,
  beforeSave: aFunction,
  onError: aFunction,
  defaults: ['an object of values', (value) => isPlain(value) && !Object.values(value).some(isFunction)],
  unique: ['an array of fields or groups', arrayOf((group) => listOf(group).length > 0 && listOf(group).every(isText))],
  allowDuplicates: aBoolean,
  allowNewFields: aBoolean,
  seed: ['a static table', (value) => has(value, CODEC) && has(value, TABLE)],
  references: [
    "{ field: { to, onDestroy?: 'restrict' | 'cascade' | 'nullify' } }",
    (value) => isPlain(value) && Object.values(value).every(isReference),
  ],
  codecs: ['an array of codecs and static tables', arrayOf((codec) => has(codec, CODEC))],
  migrations: ['an array of functions', arrayOf(isFunction)],
}

/** In plain JavaScript a mistyped option would otherwise switch a check off unseen. */
export function checkOptions(name: unknown, options: unknown): void {
  if (!isText(name) || !isPlain(options)) refuse('LocalRecord', 'pass a name and options.')
  const label = labelOf(name as string)
  for (const [option, value] of Object.entries(options)) {
    const [expected, holds] =
      own<Rule>(RULES, option) ?? refuse(label, `"${option}" is no option. Use ${Object.keys(RULES).join(', ')}.`)
    if (value !== undefined && !holds(value)) refuse(label, `${option} must be ${expected}.`)
  }
  const names = (options as CollectionOptions).codecs?.map((codec) => codec[CODEC].name) ?? []
  if (new Set(names).size < names.length) refuse(label, 'two codecs share a name.')
}
