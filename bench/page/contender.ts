import type { ZodType } from 'zod'

/** What every set of records has, and the fields that the steps touch in some. */
export interface Task {
  id: string
  title: string
  done: boolean
  owner: string
  n?: number
  due?: Date
}

export type Changes = { n: number } | { title: string }

export type Schema = ZodType<Task, Task>

/** A store under test. Each write returns, or resolves, once it is stored. */
export interface Contender {
  readonly createMany: (tasks: Task[]) => unknown
  readonly create: (task: Task) => unknown
  readonly update: (id: string, changes: Changes) => unknown
  readonly destroy: (id: string) => unknown
  readonly where: (owner: string) => readonly Task[] | Promise<readonly Task[]>
  readonly all: () => readonly Task[] | Promise<readonly Task[]>
}

export interface Setup {
  /** With this, a contender checks each record that it loads or writes, and gives `due` back as a Date. */
  readonly schema: Schema | undefined
}

export type Open = (setup: Setup) => Contender | Promise<Contender>

/** Turns the text that JSON made of `due` back into a Date, in place. */
export function revive(task: Task): Task {
  task.due = new Date(task.due!)
  return task
}
