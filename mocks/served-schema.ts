// A mock is given the client's schema, which leaves some things unsaid that a server needs.

import { defineSchema, type Schema } from '../src/schema/definition/define-schema.js'
import type { ResourceDefinition } from '../src/schema/definition/definition.js'
import type { ResourceType } from '../src/schema/definition/resource-type.js'

type Change = (definition: ResourceDefinition, type: ResourceType) => ResourceDefinition

function mapTypes(schema: Schema, change: Change): Schema {
  const types = [...schema.bind().types.values()]
  const changed = types.map((type) => [type.name, change(schema.definition[type.name] ?? {}, type)])
  return defineSchema(Object.fromEntries(changed), schema.options)
}

/** A type that the API serves only below others gets a path that no API has, so that its links lead somewhere. */
export function withEveryPath(schema: Schema): Schema {
  return mapTypes(schema, (definition, { name, hasPath }) =>
    hasPath ? definition : { ...definition, path: `-/${name}` },
  )
}

/** Our server guards a read-only relationship from its inverse too. On others, it just follows that inverse. */
export function withFollowingInverses(schema: Schema): Schema {
  return mapTypes(schema, (definition, type) => {
    const relationships = { ...definition.relationships }
    for (const { key, kind, nullable, inverse } of type.relationships) {
      const given = relationships[key]
      if (!given || inverse === undefined || (kind === 'toOne' && !nullable)) continue
      relationships[key] = { ...given, options: { ...given.options, readOnly: false } }
    }
    return { ...definition, relationships }
  })
}
