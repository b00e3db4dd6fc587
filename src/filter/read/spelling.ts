// Finds fields for the servers that take `firstName`, `first-name` and `first_name` for one name.

import type { ReaderContext } from './reader.js'

export function toUnderscored(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|-/g, '_').toLowerCase()
}

/** The path in the schema's own spelling. A step that names nothing stays as it is. */
export function respell(context: ReaderContext, steps: readonly string[]): string {
  // No path is this long, and the schema says so.
  if (steps.length > context.limits.maxIncludeDepth + 1) return steps.join('.')
  const spelt: string[] = []
  for (const step of steps) {
    const names = context.namesAfter(spelt)
    const wanted = toUnderscored(step)
    spelt.push(names.includes(step) ? step : (names.find((name) => toUnderscored(name) === wanted) ?? step))
  }
  return spelt.join('.')
}

/** The path that a name such as `author_first_name` or `author_id` stands for. An attribute wins over a chain. */
export function findUnderscoredPath(context: ReaderContext, name: string): string | undefined {
  function find(steps: readonly string[], rest: string): string | undefined {
    if (steps.length > context.limits.maxIncludeDepth) return undefined
    const names = context.namesAfter(steps)
    const last = names.find((each) => toUnderscored(each) === rest)
    if (last !== undefined) return [...steps, last].join('.')
    for (const step of names) {
      const lead = `${toUnderscored(step)}_`
      const found = rest.startsWith(lead) ? find([...steps, step], rest.slice(lead.length)) : undefined
      if (found !== undefined) return found
    }
    return undefined
  }
  return find([], toUnderscored(name))
}
