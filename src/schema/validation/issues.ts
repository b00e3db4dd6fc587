import { type Issue, JsonApiError } from '../../spec/json-api-error.js'

const ISSUES_IN_MESSAGE = 5

function describe({ message, pointer, type, id }: Issue): string {
  const resource = type === undefined ? '' : ` in ${type}${id === undefined ? '' : ` ${JSON.stringify(id)}`}`
  return `${message} (at ${pointer}${resource})`
}

/** One error for all the problems of a validation. Its message words the first few. */
export function validationError(issues: readonly Issue[]): JsonApiError {
  const more = issues.length - ISSUES_IN_MESSAGE
  const message =
    issues.slice(0, ISSUES_IN_MESSAGE).map(describe).join('; ') + (more > 0 ? `; and ${more} more` : '')
  return new JsonApiError('validation-failed', message, { issues, pointer: issues[0]?.pointer })
}
