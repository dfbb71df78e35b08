export interface Task {
  id: string
  title: string
  done: boolean
  owner: string
  n: number
}

export const OWNERS = 100

export function task(n: number): Task {
  return { id: `id${n}`, title: `Task number ${n} to do`, done: false, owner: `user${n % OWNERS}`, n }
}

/** A store under test. Each write returns, or resolves, once it is stored. */
export interface Contender {
  readonly createMany: (tasks: Task[]) => unknown
  readonly create: (task: Task) => unknown
  readonly update: (id: string, n: number) => unknown
  readonly destroy: (id: string) => unknown
  readonly where: (owner: string) => readonly unknown[] | Promise<readonly unknown[]>
  readonly all: () => readonly unknown[] | Promise<readonly unknown[]>
}

export type Open = () => Contender | Promise<Contender>
