// Reads the HAR file that a browser's network panel exports.
import type { NamedInput } from '../../../openapi/read/api.js'
import { objectAt } from '../../../openapi/read/description/source.js'
import { type CapturedResponse, toInputs } from './captured-responses.js'

interface Har {
  log: { entries: unknown[] }
}

export function isHar(value: unknown): value is Har {
  return Array.isArray(objectAt(value, 'log').entries)
}

function toResponse(entry: unknown, name: string): CapturedResponse {
  const response = objectAt(entry, 'response')
  const { text, encoding } = objectAt(response, 'content')
  const stored = typeof text === 'string' ? text : ''
  const url = `${objectAt(entry, 'request').url}`
  return {
    name,
    status: response.status,
    body: encoding === 'base64' ? Buffer.from(stored, 'base64').toString() : stored,
    path: URL.canParse(url) ? new URL(url).pathname : '',
  }
}

export function readHar({ log }: Har, name: string): NamedInput[] {
  const responses = log.entries.map((entry, index) => toResponse(entry, `${name}#/log/entries/${index}`))
  return toInputs(responses, name, 'export the HAR with its content')
}
