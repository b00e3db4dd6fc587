import { fail } from '../../spec/json-api-error.js'
import type { Api, NamedInput, ReadOptions } from './api.js'
import { readDescriptions } from './description/read-description.js'
import { isDescription } from './description/source.js'
import { readSamples } from './samples/read-samples.js'

/**
 * Reads an API from parsed OpenAPI descriptions, or else from JSON:API responses. Throws a `JsonApiError`.
 *
 * @example buildSchema(readApi([{ name: 'openapi.yaml', value }]), z)
 */
export function readApi(inputs: readonly NamedInput[], options: ReadOptions = {}): Api {
  const description = inputs.find(({ value }) => isDescription(value))
  const other = inputs.find(({ value }) => !isDescription(value))
  if (description && other) {
    const fault = `${description.name} is an API description and ${other.name} is not`
    fail('invalid-document', `${fault}; give only descriptions or only responses`)
  }
  return description ? readDescriptions(inputs, options) : readSamples(inputs, options)
}
