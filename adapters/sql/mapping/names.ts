// The names of a type's table and columns: those that were given, or else those of the convention.

import type {
  AttributeField,
  ResourceType,
  ResourceTypes,
} from '../../../src/schema/definition/resource-type.js'
import { getOwn } from '../../../src/spec/json.js'
import { fail } from '../../../src/spec/json-api-error.js'
import { quote } from '../../../src/spec/quote.js'
import type { Overrides, TableOptions } from '../options.js'

/** Optional columns, which are used where a table has them. */
export const META_COLUMN = 'resource_meta'
export const ID_ORDER_COLUMN = 'id_order'
export const POSITION_COLUMN = 'position'

export function toSnakeCase(name: string): string {
  return name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1_$2')
    .replace(/[-\s]+/g, '_')
    .toLowerCase()
}

export function optionsOf(overrides: Overrides, type: ResourceType): TableOptions {
  return getOwn(overrides, type.name) || {}
}

export function tableName(overrides: Overrides, type: ResourceType): string {
  return optionsOf(overrides, type).name ?? toSnakeCase(type.name)
}

export function idName(overrides: Overrides, type: ResourceType): string {
  return optionsOf(overrides, type).id ?? 'id'
}

export function columnName(overrides: Overrides, type: ResourceType, { key }: AttributeField): string {
  return getOwn(optionsOf(overrides, type).columns, key) ?? toSnakeCase(key)
}

function checkKeys(type: ResourceType, { columns = {}, relationships = {} }: TableOptions): void {
  for (const key of Object.keys(columns)) {
    if (type.byKey.get(key)?.kind !== 'attribute')
      fail('invalid-schema', `tables.${type.name}.columns has ${quote(key)}, which is not an attribute`)
  }
  for (const key of Object.keys(relationships)) {
    if (!type.relationships.some((field) => field.key === key))
      fail(
        'invalid-schema',
        `tables.${type.name}.relationships has ${quote(key)}, which is not a relationship`,
      )
  }
}

/** The types that have a table. It refuses an override for something that the schema lacks. */
export function storedTypes(types: ResourceTypes, overrides: Overrides): ResourceType[] {
  for (const name of Object.keys(overrides)) {
    const type = types.get(name)
    if (!type) fail('invalid-schema', `tables has ${quote(name)}, which is not a type of the schema`)
    checkKeys(type, optionsOf(overrides, type))
  }
  return [...types.values()].filter(({ name }) => getOwn(overrides, name) !== false)
}
