import { LocalRecord, type RecordStorage } from 'localrecord'
import type { Contender, Setup, Task } from '../page/contender.js'

export function open({ schema }: Setup, storage?: RecordStorage): Contender {
  const tasks = schema ? new LocalRecord('tasks', { schema, storage }) : new LocalRecord<Task>('tasks', { storage })
  return {
    createMany: (many) => tasks.createMany(many),
    create: (task) => tasks.create(task)(),
    update: (id, changes) => tasks.update({ id }, changes),
    destroy: (id) => tasks.destroy({ id }),
    where: (owner) => tasks.where({ owner }),
    all: () => tasks.all(),
  }
}
