// Drupal's file upload: bytes that are posted to `node/article/field_image`, or to the same field of one resource.

import { readBody } from '../../../codec/read/read-body.js'
import {
  isRequired,
  type RelationshipField,
  type ResourceType,
} from '../../../schema/definition/resource-type.js'
import type { Route } from '../../../schema/definition/route.js'
import type { JsonObject } from '../../../spec/json.js'
import { percentDecode } from '../../../spec/query-string.js'
import { badRequest, contentTooLarge } from '../../http-error.js'
import { sampleValue } from '../../store/fill/sample-value.js'
import type { Visit } from '../imitation.js'

function uploadFieldOf(route: Route): RelationshipField | undefined {
  if (route.kind === 'related') return route.field
  return route.kind === 'resource'
    ? route.type.relationships.find(({ name }) => name === route.id)
    : undefined
}

/** A header holds bytes, and those of the name are UTF-8. */
function fileNameOf({ headers }: Request): string {
  const bytes = /\bfilename="(.+)"/.exec(headers.get('content-disposition') ?? '')?.[1]
  if (bytes === undefined) {
    throw badRequest('An upload needs the header Content-Disposition: file; filename="a.png"', {
      header: 'Content-Disposition',
    })
  }
  return percentDecode(bytes.replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`))
}

async function sizeOf({ request, scope }: Visit): Promise<number> {
  const { maxBodyBytes } = scope.limits
  const bytes = await readBody(request, maxBodyBytes).catch(() => {
    throw contentTooLarge(`The file must arrive whole, and may have at most ${maxBodyBytes} bytes`)
  })
  return bytes.length
}

/** What is known of the file, as far as the schema lets it be written, and made-up values for what else it needs. */
async function describeFile(visit: Visit, type: ResourceType): Promise<JsonObject> {
  const filename = fileNameOf(visit.request)
  const uri = { value: `public://${filename}`, url: `/sites/default/files/${encodeURIComponent(filename)}` }
  const known: JsonObject = { filename, uri, filesize: await sizeOf(visit) }
  const values = type.attributes.flatMap((field) => {
    const { name, key, validator } = field
    if (Object.hasOwn(known, name) && !field.readOnly) return [[name, known[name]]]
    return isRequired(field) ? [[name, sampleValue(validator, key, 1)]] : []
  })
  return Object.fromEntries(values)
}

export async function answerUpload(visit: Visit): Promise<Response> {
  const { request, route, scope } = visit
  const isUpload =
    request.method === 'POST' && request.headers.get('content-type') === 'application/octet-stream'
  const field = isUpload ? uploadFieldOf(route) : undefined
  const type = scope.types.get(field?.targets[0] ?? '')
  if (!field || !type) return visit.pass()
  const data = { type: type.name, attributes: await describeFile(visit, type) }
  if (route.kind !== 'related') return visit.ask('POST', type.path, { data })

  const file = { type: type.name, lid: 'file' }
  const ref = { type: route.type.name, id: route.id, relationship: field.name }
  const attach =
    field.kind === 'toMany' ? { op: 'add', ref, data: [file] } : { op: 'update', ref, data: file }
  const written = await visit.operate([{ op: 'add', data: { ...data, ...file } }, attach])
  if (!written.ok) return written
  return visit.ask(
    'GET',
    `${route.type.path}/${encodeURIComponent(route.id)}/${encodeURIComponent(field.name)}`,
  )
}
