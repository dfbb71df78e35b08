import { LocalRecord, type RecordStorage } from 'localrecord'
import type { Contender, Task } from '../page/contender.js'

export function open(storage?: RecordStorage): Contender {
  const tasks = new LocalRecord<Task>('tasks', { storage })
  return {
    createMany: (many) => tasks.createMany(many),
    create: (task) => tasks.create(task)(),
    update: (id, n) => tasks.update({ id }, { n }),
    destroy: (id) => tasks.destroy({ id }),
    where: (owner) => tasks.where({ owner }),
    all: () => tasks.all(),
  }
}
