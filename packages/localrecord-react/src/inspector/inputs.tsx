import { type ReactElement, useState } from 'react'
import { useCount, useRecord, useRecords } from '../hooks.js'
import type { Field } from './fields.js'
import { nameOf, type Row, type Source } from './sources.js'
import { localTime, textOf, titleOf } from './text.js'
import { useSearch } from './use-search.js'

/** The attributes that tie a control to its label and its error. */
export interface Ties {
  readonly id: string
  readonly 'aria-invalid': boolean
  readonly 'aria-describedby': string | undefined
}

interface Props {
  readonly field: Field
  readonly label: string
  readonly value: unknown
  readonly ties: Ties
  readonly onChange: (value: unknown) => void
}

/** A picker lists this many records, and gains a search box when there are more. */
const CHOICES = 100

const emptyOf = (field: Field): null | undefined => (field.nullable ? null : undefined)

/** Keeps the text as typed, such as "1.", for as long as the value is the one that it gave. */
function ParsedInput({ field, value, ties, onChange }: Props): ReactElement {
  const [typed, setTyped] = useState<{ text: string; value: unknown }>()
  const shown = value instanceof Date ? localTime(value) : textOf(value ?? undefined)
  const parse = (text: string): unknown => {
    // Half a BigInt changes nothing, and its pattern stops the form from saving.
    if (field.kind === 'bigint') return /^-?\d+$/.test(text) ? BigInt(text) : value
    return field.kind === 'date' ? new Date(text) : Number(text)
  }
  const attributes =
    field.kind === 'number'
      ? { type: 'number', min: field.min, max: field.max, step: field.step ?? 'any' }
      : field.kind === 'date'
        ? { type: 'datetime-local', step: shown.length > 16 ? 1 : 60 }
        : { type: 'text', pattern: '-?[0-9]+' }
  return (
    <input
      {...ties}
      {...attributes}
      value={typed && Object.is(typed.value, value) ? typed.text : shown}
      onChange={({ target: { value: text } }) => {
        const parsed = text ? parse(text) : emptyOf(field)
        setTyped({ text, value: parsed })
        onChange(parsed)
      }}
    />
  )
}

function TextInput({ field, value, ties, onChange }: Props): ReactElement {
  const text = textOf(value ?? undefined)
  // An input would drop the line breaks.
  const [isLong] = useState(text.length > 80 || text.includes('\n'))
  const Control = isLong || text.includes('\n') ? 'textarea' : 'input'
  return (
    <Control {...ties} value={text} onChange={({ target }) => onChange(target.value || (field.nullable ? null : ''))} />
  )
}

function Select({
  field,
  value,
  ties,
  onChange,
  choices,
}: Props & { readonly choices: readonly (readonly [value: unknown, text: string])[] }): ReactElement {
  const isListed = value == null || choices.some(([choice]) => choice === value)
  const all = isListed ? choices : [[value, `${textOf(value)} (unknown)`] as const, ...choices]
  // By position, since the values need not be text.
  const selected = all.findIndex(([choice]) => choice === value)
  return (
    <select
      {...ties}
      value={selected}
      onChange={({ target }) => onChange(target.value === '-1' ? emptyOf(field) : all[Number(target.value)]![0])}
    >
      {(selected < 0 || field.nullable || field.optional) && <option value={-1}>None</option>}
      {all.map(([, text], i) => (
        <option key={i} value={i}>
          {text}
        </option>
      ))}
    </select>
  )
}

function ReferencePicker({ to, ...props }: Props & { readonly to: Source }): ReactElement {
  const [search, setSearch] = useState('')
  const chosen = useRecord(to, props.value as Row['id'] | undefined)
  const found = useRecords(useSearch(to, search).query.limit(CHOICES))
  const records = chosen && !found.includes(chosen) ? [chosen, ...found] : found
  return (
    <>
      {useCount(to) > CHOICES && (
        <input
          type="search"
          aria-label={`Search ${nameOf(to)} for ${props.label}`}
          placeholder={`Search ${nameOf(to)}`}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      )}
      <Select
        {...props}
        value={chosen?.id ?? props.value}
        choices={records.map((record) => [record.id, titleOf(record)])}
      />
    </>
  )
}

function KeptInput({ value, ties }: Props): ReactElement {
  return <input {...ties} readOnly title="This kind of value is kept as it is" value={textOf(value)} />
}

function FileInput(props: Props): ReactElement {
  const { field, label, value, onChange } = props
  return (
    <div className="lri-item">
      <KeptInput {...props} />
      {value != null && (field.nullable || field.optional) && (
        <button type="button" aria-label={`Clear ${label}`} onClick={() => onChange(field.nullable ? null : undefined)}>
          Clear
        </button>
      )}
    </div>
  )
}

/** The control for a value that is neither an array nor an object. */
export function Input(props: Props): ReactElement {
  const { field, value, ties, onChange } = props
  switch (field.kind) {
    case 'boolean':
      return (
        <input {...ties} type="checkbox" checked={value === true} onChange={({ target }) => onChange(target.checked)} />
      )
    case 'number':
    case 'bigint':
    case 'date':
      return <ParsedInput {...props} />
    case 'enum':
      return <Select {...props} choices={field.choices.map((choice) => [choice, textOf(choice)])} />
    case 'reference':
      return <ReferencePicker {...props} to={field.to} />
    case 'text':
      return <TextInput {...props} />
    case 'file':
      return <FileInput {...props} />
    default:
      return <KeptInput {...props} />
  }
}
