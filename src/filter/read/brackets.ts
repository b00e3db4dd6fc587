import type { Parameter } from '../tree.js'
import type { ReaderContext } from './reader.js'

/** The parameters that have one name, apart from a final `[]` or `[0]`. */
export interface Bracketed {
  /** The name of the first of them. */
  parameter: string
  /** What stands in each pair of brackets. There is at least one. */
  keys: [string, ...string[]]
  values: [string, ...string[]]
  /** Whether the values came one by one, so that a comma in them is text. */
  isItemised: boolean
}

/** Groups parameters such as `filter[a][b]=1` by their names. `shape` shows the right form in an error. */
export function readBrackets(
  context: ReaderContext,
  parameters: readonly Parameter[],
  shape: string,
): Bracketed[] {
  const groups = new Map<string, Bracketed>()
  for (const [parameter, value] of parameters) {
    const [first = '', ...rest] = parameter.slice('filter['.length, -1).split('][')
    const isWellFormed = parameter.endsWith(']') && ![first, ...rest].some((key) => /[[\]]/.test(key))
    if (!isWellFormed) context.refuse(parameter, `A filter parameter looks like ${shape}`)
    const isItem = rest.length > 0 && /^\d*$/.test(rest.at(-1) ?? '')
    const keys: Bracketed['keys'] = [first, ...(isItem ? rest.slice(0, -1) : rest)]
    const name = keys.join('][')
    const group = groups.get(name)
    if (group) {
      group.values.push(value)
      group.isItemised = true
    } else {
      groups.set(name, { parameter, keys, values: [value], isItemised: isItem })
    }
  }
  return [...groups.values()]
}

/** The value of a parameter that is no list. */
export function onlyValue(context: ReaderContext, { parameter, values }: Bracketed): string {
  if (values.length > 1) context.refuse(parameter, 'This parameter takes one value')
  return values[0]
}
