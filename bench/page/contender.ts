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
  createMany(tasks: Task[]): unknown
  create(task: Task): unknown
  update(id: string, n: number): unknown
  destroy(id: string): unknown
  where(owner: string): readonly unknown[] | Promise<readonly unknown[]>
  all(): readonly unknown[] | Promise<readonly unknown[]>
}

export type Open = () => Contender | Promise<Contender>
