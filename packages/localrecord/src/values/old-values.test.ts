import { DateTime } from 'luxon'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { classCodec, codec, type CollectionOptions, LocalRecord, memoryStorage } from '../index.js'

function open(options: CollectionOptions<any> = {}, storage = memoryStorage()) {
  return new LocalRecord<any>('things', { storage, ...options })
}

describe('an instance whose parts point back to it, with toJSON and fromJSON', () => {
  class Outline {
    parent: Outline | null = null
    readonly text: string
    readonly children: Outline[]

    constructor(text: string, children: Outline[] = []) {
      this.text = text
      this.children = children
      for (const child of children) child.parent = this
    }

    static fromJSON({ text, children }: any): Outline {
      return new Outline(
        text,
        children.map((child: unknown) => Outline.fromJSON(child)),
      )
    }

    toJSON(): object {
      return { text: this.text, children: this.children.map((child) => child.toJSON()) }
    }
  }
  const codecs = [classCodec('Outline', Outline)]
  const attributes = () => ({ title: 'Draft', outline: new Outline('Top', [new Outline('Below')]) })

  test('can be replaced', () => {
    const papers = open({ codecs })
    const paper = papers.create(attributes()).orThrow()
    expect(papers.update(paper, { outline: new Outline('New') }).outline.text).toBe('New')
  })

  test('lets another field change under beforeSave', () => {
    const papers = open({ codecs, beforeSave: (paper) => paper })
    expect(papers.update(papers.create(attributes()).orThrow(), { title: 'Final' }).title).toBe('Final')
  })
})

test('a library’s value that the schema no longer accepts can be corrected', () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const moment = codec<DateTime>('DateTime', {
    matches: (value) => DateTime.isDateTime(value),
    encode: (value) => value.toISO()!,
    decode: (text) => DateTime.fromISO(text),
  })
  const at = z.custom<DateTime>((value) => DateTime.isDateTime(value) && +value > Date.now(), 'Must be in the future')
  const reminders = open({ codecs: [moment], schema: z.object({ at }) })
  const soon = () => DateTime.now().plus({ minutes: 5 })
  const reminder = reminders.create({ at: soon() }).orThrow()
  vi.advanceTimersByTime(600_000)
  expect(+reminders.update(reminder, { at: soon() }).at).toBe(+soon())
})

test('bytes that were transferred show again once they are written back', () => {
  const files = open()
  const file = files.create({ bytes: new Uint8Array([1, 2]) }).orThrow()
  structuredClone(file.bytes, { transfer: [file.bytes.buffer] })
  files.update(file, { bytes: new Uint8Array([1, 2]) })
  expect(files.find(file.id).bytes).toHaveLength(2)
})
