import { defineSchema, type Schema } from '../../schema/definition/define-schema.js'
import { attr, type SchemaDefinition } from '../../schema/definition/definition.js'
import type { AttributeField, ResourceType } from '../../schema/definition/resource-type.js'
import type { StandardSchema } from '../../schema/definition/standard-schema.js'
import { createStore } from '../../server/store/create-store.js'
import { sampleValue } from '../../server/store/fill/sample-value.js'
import type { Store } from '../../server/store/store.js'
import type { JsonObject } from '../../spec/json.js'
import { printWarning } from '../output/terminal.js'

const ANYTHING: StandardSchema = {
  '~standard': { version: 1, vendor: 'jsonapi-kit', validate: (value) => ({ value }) },
}

function unfillableOf(type: ResourceType): AttributeField[] {
  return type.attributes.filter(
    ({ validator, key }) => validator.read(undefined).issues && sampleValue(validator, key, 1) === undefined,
  )
}

/** The schema, with these attributes unchecked. The server and the seed's reader still check them. */
function relax(schema: Schema, unfillable: ReadonlyMap<string, AttributeField[]>): Schema {
  const entries = Object.entries(schema.definition).map(([type, definition]) => {
    const loose = (unfillable.get(type) ?? []).map(({ key, name }) => [key, attr(ANYTHING, { name })])
    return [type, { ...definition, attributes: { ...definition.attributes, ...Object.fromEntries(loose) } }]
  })
  return defineSchema(Object.fromEntries(entries) as SchemaDefinition, schema.options)
}

/** A store that makes up what its models lack. An attribute for which it cannot is left out, with a warning. */
export function seededStore(schema: Schema, models: ReadonlyMap<string, JsonObject[]>): Store<Schema, true> {
  const unfillable = new Map([...schema.bind().types].map(([name, type]) => [name, unfillableOf(type)]))
  const store = createStore(relax(schema, unfillable), Object.fromEntries(models), { fill: true })
  for (const [type, fields] of unfillable) {
    for (const { key, readOnly, writeOnly } of fields) {
      if (readOnly || (!writeOnly && store.list(type).some((model) => model[key] === undefined)))
        printWarning(`no value could be made up for ${type}.${key}, so responses lack it unless it is given`)
    }
  }
  return store
}
