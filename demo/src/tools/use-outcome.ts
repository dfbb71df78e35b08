import { useState } from 'react'
import { explain } from '../data/notices.js'

/** Runs a job that returns the words for its success. */
export type Run = (job: () => string | Promise<string>) => void

interface Outcome {
  readonly text: string
  readonly isError?: boolean
}

export function useOutcome(): [Outcome, Run] {
  const [outcome, setOutcome] = useState<Outcome>({ text: '' })
  const run: Run = (job) => {
    setOutcome({ text: '' })
    Promise.resolve()
      .then(job)
      .then(
        (text) => setOutcome({ text }),
        (error: unknown) => setOutcome({ text: explain(error), isError: true }),
      )
  }
  return [outcome, run]
}
