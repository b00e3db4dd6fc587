// Finds what a request holds that no message may repeat.

import { readParameters } from '../../spec/query-string.js'

/** Names such as `authorization`, `x-api-key` and `access_token`, but not `author` or `keyword`. */
const CREDENTIAL_NAME =
  /auth(?!or(?!iz))|key(?!word)|token|secret|passw|cookie|session|signature|credential|csrf/i

/** Parameters and headers that describe a request, and that a server's message has good reason to name. */
const DESCRIPTIVE_NAME = /^(include|fields|sort|page|accept|content)\b/i

/** A value that may as well be one of the server's own words. */
const PLAIN_WORD = /^(\p{L}{1,9}|\d{1,5})$/u

const SHORTEST_SECRET = 4

/** Headers or parameters. */
type Pairs = Iterable<readonly [name: string, value: unknown]>

export function isCredential(name: string): boolean {
  return CREDENTIAL_NAME.test(name)
}

function secretsIn(name: string, value: string): string[] {
  if (DESCRIPTIVE_NAME.test(name)) return []
  if (/^cookie$/i.test(name)) return value.split(';').map((cookie) => cookie.replace(/^[^=]*=/, ''))
  // A server echoes a token without its scheme.
  if (isCredential(name)) return [value.replace(/^\w+ /, '')]
  return PLAIN_WORD.test(value) ? [] : [value]
}

/** Adds the secrets among some headers or parameters to those that are known. */
export function noteSecrets(secrets: string[], pairs: Pairs): void {
  for (const [name, value] of pairs) {
    for (const secret of secretsIn(name, `${value}`))
      if (secret.length >= SHORTEST_SECRET) secrets.push(secret)
  }
}

/** Adds the secrets of a request to those that are known. */
export function noteRequest(secrets: string[], url: string, headers: Pairs): void {
  noteSecrets(secrets, readParameters(url.replace(/^[^?]*\??/, '')))
  noteSecrets(secrets, headers)
}
