// The filter of a to-many takes its parameter once for each value, and has no `.in` that works.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { JsonApiResponse } from '../../client/response/response.js'
import { readParameters } from '../../spec/query-string.js'
import { type FieldKinds, sendAdapted } from '../shared/known-fields.js'
import { flatMapParameters } from '../shared/parameters.js'

const LIST = /^filter\[([^\]]+)\.in\]$/

function withRepeats(request: PreparedRequest, kinds: FieldKinds): PreparedRequest {
  return flatMapParameters(request, ([name, value]) => {
    const field = LIST.exec(name)?.[1] ?? ''
    if (kinds.get(field) !== 'toMany') return [[name, value]]
    return value.split(',').map((id) => [`filter[${field}]`, id])
  })
}

export function sendRead(request: PreparedRequest, send: Send): Promise<JsonApiResponse<unknown>> {
  const hasList = readParameters(request.url.query).some(([name]) => LIST.test(name))
  return hasList ? sendAdapted(request, send, withRepeats) : send(request)
}
