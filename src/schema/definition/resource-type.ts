import type { Rename } from '../../codec/key-case.js'
import type { WireField } from '../../codec/model/origin.js'
import { toValidator, type Validator } from '../validation/validator.js'
import type {
  Attribute,
  MemberOptions,
  MissingPolicy,
  Relationship,
  ResourceDefinition,
  SchemaDefinition,
} from './definition.js'
import { type ModelClass, toModelClass } from './model-class.js'
import { isStandardSchema, type StandardSchema } from './standard-schema.js'

/** The validators that were declared for `meta` and `links`. */
export type MemberValidators = readonly (readonly [member: 'meta' | 'links', validator: Validator])[]

interface FieldBase {
  /** The name in a model. */
  key: string
  /** The name on the wire. */
  name: string
  place: WireField
  readOnly: boolean
}

export interface AttributeField extends FieldBase {
  kind: 'attribute'
  writeOnly: boolean
  schema: StandardSchema
  validator: Validator
}

export interface RelationshipField extends FieldBase {
  kind: 'toOne' | 'toMany'
  targets: readonly string[]
  nullable: boolean
  inverse: string | undefined
  missing: MissingPolicy
  requiresLinkage: boolean
  members: MemberValidators
}

export type Field = AttributeField | RelationshipField

/** A resource definition with its defaults and wire names worked out. */
export interface ResourceType {
  name: string
  /** The collection's path, with no slash at either end. */
  path: string
  /** Whether it is served at `path`. If not, `path` is only its name. */
  hasPath: boolean
  /** Whether its URLs end in a slash, as Django's do. */
  hasTrailingSlash: boolean
  attributes: readonly AttributeField[]
  relationships: readonly RelationshipField[]
  byKey: ReadonlyMap<string, Field>
  /** Where a server gives an attribute and a relationship one name, it stands for the relationship. */
  byName: ReadonlyMap<string, Field>
  members: MemberValidators
  documentMeta: Validator | undefined
  error: Validator | undefined
  class: ModelClass | undefined
}

export type ResourceTypes = ReadonlyMap<string, ResourceType>

export function toMemberValidators(options: MemberOptions): MemberValidators {
  return (['meta', 'links'] as const).flatMap((member) => {
    const schema = options[member]
    return schema ? [[member, toValidator(schema)] as const] : []
  })
}

function toAttributeField(key: string, given: StandardSchema | Attribute, rename: Rename): AttributeField {
  const { schema, options }: Omit<Attribute, 'kind'> = isStandardSchema(given)
    ? { schema: given, options: {} }
    : given
  const { name = rename(key), readOnly = false, writeOnly = false } = options
  const validator = toValidator(schema)
  return {
    kind: 'attribute',
    key,
    name,
    place: { member: 'attributes', name },
    readOnly,
    writeOnly,
    schema,
    validator,
  }
}

function toRelationshipField(
  key: string,
  { kind, targets, options }: Relationship,
  rename: Rename,
): RelationshipField {
  const { name = rename(key), readOnly = false, nullable = false, missing = 'error', inverse } = options
  return {
    kind,
    key,
    name,
    place: { member: 'relationships', name },
    readOnly,
    targets,
    nullable,
    inverse,
    missing,
    requiresLinkage: options.linkage === 'always',
    members: toMemberValidators(options),
  }
}

function toResourceType(name: string, definition: ResourceDefinition, rename: Rename): ResourceType {
  const attributes = Object.entries(definition.attributes ?? {}).map(([key, given]) =>
    toAttributeField(key, given, rename),
  )
  const relationships = Object.entries(definition.relationships ?? {}).map(([key, given]) =>
    toRelationshipField(key, given, rename),
  )
  const fields = [...attributes, ...relationships]
  const path = definition.path || undefined
  return {
    name,
    path: path?.replace(/^\/+|\/+$/g, '') ?? name,
    hasPath: definition.path !== false,
    hasTrailingSlash: !!path?.endsWith('/'),
    attributes,
    relationships,
    byKey: new Map(fields.map((field) => [field.key, field])),
    byName: new Map(fields.map((field) => [field.name, field])),
    members: toMemberValidators(definition),
    documentMeta: definition.documentMeta && toValidator(definition.documentMeta),
    error: definition.error && toValidator(definition.error),
    class:
      definition.class &&
      toModelClass(
        definition.class,
        fields.map(({ key }) => key),
      ),
  }
}

export function toResourceTypes(definition: SchemaDefinition, rename: Rename = (key) => key): ResourceTypes {
  const types = new Map(
    Object.entries(definition).map(([name, given]) => [name, toResourceType(name, given, rename)]),
  )
  // An inverse that only one side names holds for both.
  for (const type of types.values()) {
    for (const field of type.relationships) {
      for (const target of field.inverse === undefined ? [] : field.targets) {
        const back = types.get(target)?.byKey.get(field.inverse ?? '')
        if (back && back.kind !== 'attribute' && back.targets.length === 1) back.inverse ??= field.key
      }
    }
  }
  return types
}

/** Whether a create must give this field. */
export function isRequired(field: Field): boolean {
  if (field.readOnly) return false
  return field.kind === 'attribute' ? !!field.validator.read(undefined).issues : isRequiredToOne(field)
}

export function isRequiredToOne(field: Field | undefined): boolean {
  return field?.kind === 'toOne' && !field.nullable
}

/** The type that a relationship leads to, if it has just one. */
export function soleTarget(field: Field | undefined): string | undefined {
  return field?.kind !== 'attribute' && field?.targets.length === 1 ? field.targets[0] : undefined
}
