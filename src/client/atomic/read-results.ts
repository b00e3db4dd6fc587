import type { Body, Model } from '../../codec/model/model.js'
import { decodeParsed, type ReadContext } from '../../codec/read/decode.js'
import { parse, restoreIds } from '../../codec/read/parse.js'
import type { JsonObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { type Step, savesModel } from './operations.js'

const NUMERIC_ID = /"id"\s*:\s*[-\d]/

/** The `atomic:results` of a reply. One with none at all stands for empty ones. */
function resultsIn({ raw, data }: Body, count: number, { json }: ReadContext): object[] {
  const document = (raw.trim() ? parse(raw, json) : {}) as JsonObject
  if (NUMERIC_ID.test(raw)) restoreIds(document, raw)
  const results = document['atomic:results'] ?? (data === undefined ? Array(count).fill({}) : [])
  if (!Array.isArray(results) || results.length !== count) {
    fail('unexpected-data', `Expected a list of ${count} results`, '/atomic:results')
  }
  return results
}

/** Decodes the result of each step as a document of its own. */
export function readResults(body: Body, steps: readonly Step[], context: ReadContext): (Model | undefined)[] {
  const results = resultsIn(body, steps.length, context)
  return steps.map((step, index) => {
    if (!savesModel(step)) return undefined
    const at = `/atomic:results/${index}`
    const model = decodeParsed({ data: null, ...results[index] }, '', { ...context, at }).data as Model | null
    const { type } = step.model
    if (model && model.type !== type) fail('unexpected-data', `Expected one ${type}`, `${at}/data`)
    return model ?? undefined
  })
}
