import type { DialectContext, DialectName } from '../tree.js'
import type { Test } from './clauses.js'
import { unsupported } from './unsupported.js'
import { relationshipsIn } from './wire-path.js'

/** Refuses two tests through one to-many. Rails joins it once, and so asks for one related row that meets both. */
export function checkJoinsDiffer(
  dialect: DialectName,
  tests: readonly Test[],
  context: DialectContext,
): void {
  const joined = new Map<string, string>()
  for (const { op, path, values, negated } of tests) {
    const steps = relationshipsIn(path, context).indexOf('toMany') + 1
    if (steps === 0) continue
    const join = path.slice(0, steps).join('.')
    const test = JSON.stringify([op, path, values.map(String), negated])
    if ((joined.get(join) ?? test) !== test) {
      unsupported(
        dialect,
        'send two conditions on one to-many, which the same member would have to meet',
        path,
      )
    }
    joined.set(join, test)
  }
}
