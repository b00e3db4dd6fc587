import { isObject, type JsonObject } from '../../spec/json.js'
import { toPointer } from '../../spec/pointer.js'

/** A resource of a seed file, in whichever form the file has it. */
export interface SeedEntry {
  type: unknown
  id: unknown
  at: string
  fields: [name: string, value: unknown, at: string][]
}

export type Refuse = (at: string, cause: string) => never

export function fromModel(model: unknown, at: string, refuse: Refuse): SeedEntry {
  if (!isObject(model)) return refuse(at, 'a model must be an object')
  const { type, id, ...fields } = model
  return {
    type,
    id,
    at,
    fields: Object.entries(fields).map(([name, value]) => [name, value, at + toPointer(name)]),
  }
}

function fromResource(resource: unknown, at: string, refuse: Refuse): SeedEntry {
  if (!isObject(resource)) return refuse(at, 'a resource must be an object')
  const { type, id, attributes, relationships, lid, links, meta, ...others } = resource
  const stranger = Object.keys(others).find((name) => !/^@|:/.test(name))
  if (stranger !== undefined)
    refuse(at + toPointer(stranger), 'a resource has its fields under attributes and relationships')
  const fields: SeedEntry['fields'] = []
  for (const [member, holder] of Object.entries({ attributes, relationships })) {
    // PHP writes an empty object as [].
    if (!isObject(holder ?? {}) && JSON.stringify(holder) !== '[]')
      refuse(`${at}/${member}`, 'it must be an object')
    for (const [name, value] of Object.entries(holder ?? {}).filter(([key]) => key[0] !== '@')) {
      const pointer = at + toPointer(member, name)
      if (member === 'attributes') fields.push([name, value, pointer])
      else if (!isObject(value) || 'id' in value) refuse(pointer, 'a relationship has its linkage under data')
      else if (value.data !== undefined) fields.push([name, value.data, `${pointer}/data`])
    }
  }
  return { type, id, at, fields }
}

/** The resources in the `data` and `included` of a JSON:API document. */
export function fromDocument(document: JsonObject, refuse: Refuse): SeedEntry[] {
  return (['data', 'included'] as const).flatMap((member) => {
    const value = document[member] ?? []
    if (!Array.isArray(value)) return fromResource(value, `/${member}`, refuse)
    return value.map((resource, index) => fromResource(resource, `/${member}/${index}`, refuse))
  })
}
