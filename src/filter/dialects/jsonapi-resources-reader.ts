// Reads the filters of JSONAPI::Resources, whose values are lines of CSV: `filter[title]=Dune,"Dune, again"`.

import { allOf } from '../conditions.js'
import { type Bracketed, readBrackets } from '../read/brackets.js'
import { toNode } from '../read/operation.js'
import type { ReaderContext } from '../read/reader.js'
import { refuseSize } from '../read/size.js'
import { findUnderscoredPath, respell } from '../read/spelling.js'
import type { FilterNode, Parameter } from '../tree.js'

const SHAPE = 'filter[field]'

/** One cell, and the comma or the end after it. */
const CELL = /(?:"((?:[^"]|"")*)"|([^",\r\n]*))(,|$)/y

/** An empty cell with no quotes is null, as it is in Ruby. */
function readCells(context: ReaderContext, line: string, parameter: string): (string | null)[] {
  const cells: (string | null)[] = []
  CELL.lastIndex = 0
  for (let isAtEnd = line === ''; !isAtEnd; ) {
    const position = CELL.lastIndex
    const [, quoted, bare, separator] = CELL.exec(line) ?? []
    if (separator === undefined) {
      const rule = 'A value with a quote or a line break goes in double quotes, with each quote in it doubled'
      context.refuse(parameter, `${rule} (at character ${position + 1})`)
    }
    if (cells.length >= context.limits.maxFilterSize) refuseSize(context)
    cells.push(quoted?.replaceAll('""', '"') ?? (bare || null))
    isAtEnd = separator === ''
  }
  return cells
}

function readGroup(context: ReaderContext, { parameter, keys, values, isItemised }: Bracketed): FilterNode {
  if (keys.length > 1) context.refuse(parameter, `A filter parameter looks like ${SHAPE}, with no operator`)
  const [name] = keys
  const path = findUnderscoredPath(context, name) ?? respell(context, name.split('.'))
  const items = isItemised ? values : readCells(context, values[0], parameter)
  return toNode(context, { op: 'eq', parameter, path, values: items })
}

export function readJsonapiResources(
  parameters: readonly Parameter[],
  context: ReaderContext,
): FilterNode | undefined {
  return allOf(readBrackets(context, parameters, SHAPE).map((group) => readGroup(context, group)))
}
