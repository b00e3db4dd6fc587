import type { JsonApiDocument } from '../../spec/document.js'
import type { Json } from '../../spec/json.js'
import { MEDIA_TYPE } from '../../spec/media-type.js'

/** A response of ours, with its document changed. One that has no document is given back as it is. */
export async function rewriteDocument(
  response: Response,
  json: Json | undefined,
  change: (document: JsonApiDocument) => JsonApiDocument,
): Promise<Response> {
  if (!response.body || !response.headers.get('content-type')?.startsWith(MEDIA_TYPE)) return response
  const document = (json ?? JSON).parse(await response.text()) as JsonApiDocument
  return new Response((json ?? JSON).stringify(change(document)), response)
}
