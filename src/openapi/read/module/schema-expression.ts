// The code of the schema's resource types.
import type { Api, AttributeDraft, Keyed, RelationshipDraft, Resource } from '../api.js'
import { type Entry, type Expression, json, kit, record } from './expression.js'
import { propertyExpression, use } from './shape-expression.js'

/** The constant that lists every type, for relationships whose target is not known. */
export const ANY_TYPE = 'anyType'

/** The options that are set, as the last argument of a call. */
function optionsOf(options: Record<string, unknown>): Expression[] {
  const set = Object.entries(options).filter(([, value]) => value)
  return set.length > 0 ? [json(Object.fromEntries(set))] : []
}

function attributeEntry(field: Keyed<AttributeDraft>, { lenient = false }: Api): Entry {
  const { key, doc, readOnly, writeOnly } = field
  const value = propertyExpression(field, { lenient: lenient && !writeOnly })
  const options = optionsOf({ name: field.renamed && field.name, readOnly, writeOnly })
  return { key, doc, value: options.length > 0 ? kit('attr', value, ...options) : value }
}

function relationshipEntry(field: Keyed<RelationshipDraft>, { resources, lenient }: Api): Entry {
  const { key, doc, many, targets, readOnly, inverse, missing, linkage } = field
  const isAny = targets.length > 3 && targets.length === resources.length
  const target: Expression = isAny
    ? { kind: 'name', name: ANY_TYPE }
    : json(targets.length === 1 ? targets[0] : targets)
  const nullable = !many && (field.nullable || lenient)
  const options = optionsOf({
    name: field.renamed && field.name,
    nullable,
    readOnly,
    inverse,
    missing,
    linkage,
  })
  return { key, doc, value: kit(many ? 'toMany' : 'toOne', target, ...options) }
}

function resourceEntry({ type, path, doc, meta, attributes, relationships }: Resource, api: Api): Entry {
  const entries: Entry[] = path === type ? [] : [{ key: 'path', value: json(path) }]
  if (attributes.length > 0)
    entries.push({ key: 'attributes', value: record(attributes.map((field) => attributeEntry(field, api))) })
  if (relationships.length > 0)
    entries.push({
      key: 'relationships',
      value: record(relationships.map((field) => relationshipEntry(field, api))),
    })
  if (meta) entries.push({ key: 'meta', value: use(meta) })
  return { key: type, doc, value: record(entries) }
}

/** The call of `defineSchema`. */
export function schemaExpression(api: Api): Expression {
  const definition = record(api.resources.map((resource) => resourceEntry(resource, api)))
  return kit('defineSchema', definition, ...optionsOf({ keyCase: api.keyCase }))
}
