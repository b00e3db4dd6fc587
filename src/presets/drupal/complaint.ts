import type { JsonApiResponse } from '../../client/response/response.js'

/** What a pattern finds in the detail of a refusal with this status. Drupal's errors have no code to go by. */
export function findComplaint(
  response: JsonApiResponse<unknown>,
  status: number,
  pattern: RegExp,
): RegExpExecArray | null {
  if (response.kind !== 'ServerError' || response.status !== status) return null
  return pattern.exec(response.errors[0]?.detail ?? '')
}
