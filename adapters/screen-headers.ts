// An instance of axios or ky adds headers of its own, which the client never sees. This is the last look at them.

import { isCredential, noteRequest } from '../src/client/request/secrets.js'
import { contextOf } from '../src/client/send/try-context.js'
import { entriesOf } from '../src/spec/json.js'

/** Whether a header, named in lower case, must not go out: the call removed it, or it is for another origin. */
export function isUnwanted(name: string, init: RequestInit): boolean {
  const context = contextOf(init)
  if (context?.isForeign && isCredential(name)) return true
  if (!context?.removedHeaders?.includes(name)) return false
  // A later level, or a middleware, may have set it again.
  return ![...entriesOf(init.headers)].some(([given]) => given.toLowerCase() === name)
}

/** Keeps the credentials of what goes out from getting into a message. */
export function noteOutgoing(url: string, headers: Iterable<[string, unknown]>, init: RequestInit): void {
  noteRequest(contextOf(init)?.secrets ?? [], url, headers)
}
