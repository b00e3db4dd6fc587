// For the dialects that put the test in a parameter's name, where a name can be used only once.

import type { DialectName, Parameter } from '../tree.js'
import { unsupported } from './unsupported.js'

/** The parameters of one test. They all have the same name. */
export interface WrittenTest {
  /** The name as the server understands it. */
  key: string
  path: readonly string[]
  parameters: Parameter[]
}

/** Refuses two different tests under one name, of which a server would keep the last, or make one list. */
export function distinctParameters(dialect: DialectName, tests: readonly WrittenTest[]): Parameter[] {
  const taken = new Map<string, Parameter[]>()
  for (const { key, path, parameters } of tests) {
    const earlier = taken.get(key)
    if (earlier && JSON.stringify(earlier) !== JSON.stringify(parameters)) {
      unsupported(dialect, 'send two conditions that need the same parameter', path)
    }
    taken.set(key, parameters)
  }
  return [...taken.values()].flat()
}
