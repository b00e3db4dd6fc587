import fc from 'fast-check'
import { buildQuery, JsonApiError } from 'jsonapi-kit'
import { blog } from '../../support/blog.js'

/** The options that check a filter against the blog's articles. */
export const articles = { schema: blog, type: 'articles' }

/** Ways to look at what a dialect makes of a filter. */
export function dialect(filterDialect) {
  const pairs = (filter, format = {}) => [
    ...new URLSearchParams(buildQuery({ filter }, { filterDialect, ...format })),
  ]
  const text = (filter, format = {}) =>
    pairs(filter, format)
      .map((pair) => pair.join('='))
      .join('&')
  /** The code and message of the error, or what was written in its place. */
  const refusal = (filter, format = {}) => {
    try {
      return `written as ${text(filter, format)}`
    } catch (error) {
      if (!(error instanceof JsonApiError)) throw error
      return `${error.code}: ${error.message}`
    }
  }
  return { pairs, text, refusal }
}

/** Text that is dense with the syntax of every dialect. */
export const awkwardText = fc.string({
  unit: fc.constantFrom(...'aB1 \n\'"\\,;()[]{}*%_&=+#<>!~.é😀', '{{', '}}', 'null', ' or '),
  maxLength: 7,
})

export const seeded = { seed: 20_240_607, numRuns: 400 }
