import { type Operation, toSearch } from './operation.js'
import type { ReaderContext } from './reader.js'

const PATTERN = /^(%?)((?:\\.|[^%_\\])*)(%?)$/s

/** An SQL LIKE pattern as the search that it amounts to. */
export function readLike(
  context: ReaderContext,
  pattern: unknown,
  parameter: string,
): Pick<Operation, 'op' | 'values'> {
  const [, start, text, end] = (typeof pattern === 'string' && PATTERN.exec(pattern)) || []
  if (text === undefined) {
    context.refuse(
      parameter,
      'like takes plain text with % at either end; write \\% and \\_ for those characters',
    )
  }
  return {
    op: toSearch({ isOpenAtStart: start === '%', isOpenAtEnd: end === '%' }),
    values: [text.replace(/\\(.)/gs, '$1')],
  }
}
