// Picks the JSON:API responses out of a capture. Only a body and a path get this far, and never a header.
import type { NamedInput } from '../../../openapi/read/api.js'
import { refuseUndecodable } from '../../../openapi/read/samples/sample-resources.js'
import { isObject, type JsonObject } from '../../../spec/json.js'
import { CliError, causeOf } from '../../output/cli-error.js'
import { printWarning } from '../../output/terminal.js'
import { parseJsonInput } from '../../parse-input.js'

export interface CapturedResponse {
  /** Its place in the capture. */
  name: string
  status: unknown
  body: string
  /** The path of its request, in which `:id` or `{{id}}` may stand for a value. */
  path: string
}

/** A URL needs an origin. This one is never contacted. */
const ANY_ORIGIN = 'http://host.invalid'

function isResource(value: unknown): boolean {
  if (!isObject(value) || typeof value.type !== 'string') return false
  const hasOnlyIdentity = Object.keys(value).every((key) => /^(type|id|links|meta)$/.test(key))
  return 'id' in value && ('attributes' in value || 'relationships' in value || hasOnlyIdentity)
}

/** A capture is not for editing, so one broken response in it is a warning. */
function documentOf({ name, status, body }: CapturedResponse): JsonObject | undefined {
  const isSuccess = status === undefined || /^(2\d\d|304)$/.test(`${status}`)
  if (!isSuccess || !body.trimStart().startsWith('{') || !body.includes('"data"')) return undefined
  try {
    const value = parseJsonInput({ name, text: body })
    if (!isObject(value) || ![value.data].flat().some(isResource)) return undefined
    refuseUndecodable({ name, value })
    return value
  } catch (error) {
    printWarning(`${causeOf(error)}; this response is left out`)
    return undefined
  }
}

function toInput(response: CapturedResponse): NamedInput[] {
  const value = documentOf(response)
  if (!value) return []
  const id = isObject(value.data) ? encodeURIComponent(`${value.data.id}`) : ''
  const url = new URL(ANY_ORIGIN)
  // Java servers put the session's id in the path, after a semicolon.
  url.pathname = response.path.replace(/;[^/]*/g, '').replace(/(?<=\/)(:\w+|\{\{.*\}\})(?=\/?$)/, id)
  return [{ name: response.name, value, url }]
}

/** `advice` says how to get responses into this kind of capture. */
export function toInputs(responses: CapturedResponse[], name: string, advice: string): NamedInput[] {
  const inputs = responses.flatMap(toInput)
  if (inputs.length === 0)
    throw new CliError(`${name}: it holds no JSON:API response with a resource; ${advice}`)
  return inputs
}
