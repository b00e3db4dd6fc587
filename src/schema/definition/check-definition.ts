import { getOwn, isObject } from '../../spec/json.js'
import { type Issue, JsonApiError } from '../../spec/json-api-error.js'
import { isMemberName } from '../../spec/member-name.js'
import { toPointer } from '../../spec/pointer.js'
import { checkOptions, quote, type Report } from './check-options.js'
import type {
  Attribute,
  Relationship,
  ResourceDefinition,
  SchemaDefinition,
  SchemaOptions,
} from './definition.js'
import type { ResourceType, ResourceTypes } from './resource-type.js'
import { isStandardSchema } from './standard-schema.js'

function checkKey(key: string, wireName: unknown, report: Report): void {
  if (key === 'type' || key === 'id') {
    report(`a model keeps ${quote(key)} for its identity; use another key with { name: ${quote(key)} }`)
  } else if (
    key.includes('.') ||
    key === '__proto__' ||
    !key ||
    (wireName === undefined && !isMemberName(key))
  ) {
    report(
      `${quote(key)} is not a legal field name; if the server uses it, give it as the name of another key`,
    )
  }
  // A wire name is the server's choice, legal or not, as long as a query can say it.
  if (typeof wireName === 'string' && /[,.[\]]|^@/.test(wireName))
    report(`${quote(wireName)} is not a legal wire name`)
}

function checkAttribute(key: string, given: unknown, report: Report): void {
  const attribute = (
    isStandardSchema(given) ? { kind: 'attribute', schema: given, options: {} } : given
  ) as Attribute
  if (attribute?.kind !== 'attribute' || !isStandardSchema(attribute.schema)) {
    report('an attribute must be a Standard Schema, or attr() of one')
    return
  }
  checkKey(key, attribute.options.name, report)
  checkOptions(attribute.options, 'attribute', report)
  if (attribute.options.readOnly && attribute.options.writeOnly)
    report('it cannot be both readOnly and writeOnly')
}

function isRelationship(given: unknown): given is Relationship {
  return (
    isObject(given) && (given.kind === 'toOne' || given.kind === 'toMany') && Array.isArray(given.targets)
  )
}

function checkRelationship(
  definition: SchemaDefinition,
  type: string,
  key: string,
  given: unknown,
  report: Report,
): void {
  if (!isRelationship(given)) {
    report('a relationship must be made with toOne() or toMany()')
    return
  }
  checkKey(key, given.options.name, report)
  checkOptions(given.options, given.kind, report)
  if (given.targets.length === 0) report('it has no target')
  const { inverse } = given.options
  for (const target of given.targets) {
    const resource = getOwn(definition, target)
    const back = inverse === undefined ? undefined : getOwn(resource?.relationships, inverse)
    if (!resource) report(`its target ${quote(target)} is not a type of the schema`)
    else if (inverse === undefined) continue
    else if (!isRelationship(back)) report(`its inverse ${quote(inverse)} is not a relationship of ${target}`)
    else if (!back.targets.includes(type) || (back.options.inverse ?? key) !== key) {
      report(`its inverse ${target}.${inverse} does not point back to it`)
    }
  }
}

/** A field behind an accessor would be missed by every copy of a model. */
function checkClass(resource: ResourceDefinition, report: Report): void {
  const prototype = resource.class?.prototype ?? {}
  for (const member of ['attributes', 'relationships'] as const) {
    for (const key of Object.keys(resource[member] ?? {})) {
      if (key in prototype && !(key in {}))
        report('its class has a method or an accessor of that name', member, key)
    }
  }
}

function checkResource(
  definition: SchemaDefinition,
  type: string,
  resource: ResourceDefinition,
  report: Report,
): void {
  if (!isMemberName(type)) report(`${quote(type)} is not a legal type`)
  checkOptions(resource, 'resource', report)
  if (isStandardSchema(resource.attributes)) {
    report('attributes must have a validator for each name; of a z.object, pass its .shape')
    return
  }
  if (/[?#\\]|(^|\/)\.\.?(\/|$)/.test(`${resource.path}`))
    report('its path cannot hold a query, a fragment or a dot segment')
  checkClass(resource, report)
  for (const [key, given] of Object.entries(resource.attributes ?? {})) {
    checkAttribute(key, given, (message) => report(message, 'attributes', key))
  }
  for (const [key, given] of Object.entries(resource.relationships ?? {})) {
    const reportHere: Report = (message) => report(message, 'relationships', key)
    if (getOwn(resource.attributes, key)) reportHere('an attribute has the same name')
    checkRelationship(definition, type, key, given, reportHere)
  }
}

function collector(faults: Issue[], type?: string): Report {
  return (message, ...path) => {
    const place = type === undefined ? 'options' : [type, ...path.slice(1)].join('.')
    faults.push({
      message: `${place}: ${message}`,
      pointer: type === undefined ? '' : toPointer(type, ...path),
      type,
    })
  }
}

/** The faults that a definition has in any spelling. */
export function definitionFaults(definition: SchemaDefinition, options: SchemaOptions): Issue[] {
  if (!isObject(definition))
    return [{ message: 'a definition must be an object of resource types', pointer: '' }]
  const faults: Issue[] = []
  checkOptions(options, 'schema', collector(faults))
  for (const [type, resource] of Object.entries(definition)) {
    if (isObject(resource)) checkResource(definition, type, resource, collector(faults, type))
    else collector(faults, type)('a resource definition must be an object')
  }
  return faults
}

/** Some servers give an attribute and a relationship one name. The attribute then has a key of its own, and states it. */
function checkWireNames(type: ResourceType, report: Report): void {
  const attributes = new Map(type.attributes.map((field) => [field.name, field]))
  for (const field of [...type.attributes, ...type.relationships]) {
    const isApart = field.kind === 'attribute' && field.key !== field.name
    const other = (isApart ? attributes : type.byName).get(field.name)?.key
    if (other !== field.key)
      report(`${other} has the same wire name, ${quote(field.name)}`, field.place.member, field.key)
  }
}

/** The paths, wire names and inverses that are claimed twice. */
export function clashes(types: ResourceTypes): Issue[] {
  const faults: Issue[] = []
  const paths = new Map<string, string>()
  const inverses = new Map<string, string>()
  for (const type of types.values()) {
    const report = collector(faults, type.name)
    const namesake = type.hasPath && paths.get(type.path)
    if (namesake) report(`${namesake} has the same path, ${quote(type.path)}`)
    if (type.hasPath) paths.set(type.path, type.name)
    checkWireNames(type, report)
    for (const { key, inverse, targets } of type.relationships) {
      for (const target of inverse === undefined ? [] : targets) {
        const claim = JSON.stringify([type.name, target, inverse])
        const other = inverses.get(claim)
        if (other) report(`${other} has the same inverse, ${target}.${inverse}`, 'relationships', key)
        inverses.set(claim, key)
      }
    }
  }
  return faults
}

export function refuseFaults(faults: Issue[]): void {
  if (faults.length === 0) return
  const message = ['The schema is not valid:', ...faults.map((fault) => `- ${fault.message}`)].join('\n')
  throw new JsonApiError('invalid-schema', message, { issues: faults, pointer: faults[0]?.pointer })
}
