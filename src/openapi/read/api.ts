// What is read from an input, on its way to a module.
import type { MissingPolicy } from '../../schema/definition/definition.js'
import type { Route } from '../../schema/routes/table.js'
import type { Property, Shape } from './values/shape.js'

/** Tells the user of a guess, or of something that the schema does not hold. */
export type Warn = (place: string, message: string) => void

/** A parsed input, and what to call it in a warning. */
export interface NamedInput {
  name: string
  value: unknown
  /** Where it was fetched from. */
  url?: URL | undefined
}

interface FieldDraft {
  /** The name on the wire. */
  name: string
  /** The name in a model, where the input asks for one. */
  key?: string | undefined
  doc?: string | undefined
  readOnly: boolean
  /** Where the input has it. */
  place: string
}

export interface AttributeDraft extends FieldDraft, Property {
  writeOnly: boolean
}

export interface RelationshipDraft extends FieldDraft {
  /** `undefined` where the input does not tell. */
  many: boolean | undefined
  /** Empty where the input does not tell. */
  targets: string[]
  /** Names, besides its own, that may give the target away. */
  clues: string[]
  nullable: boolean
  inverse?: string | undefined
  missing?: MissingPolicy | undefined
  linkage?: 'optional' | 'always' | undefined
}

/** What the input says of one resource type, before it is fitted to the rules of a schema. */
export interface ResourceDraft {
  type: string
  /** `false` where the input shows that it has none. */
  path?: string | false | undefined
  doc?: string | undefined
  meta?: Shape | undefined
  attributes: AttributeDraft[]
  relationships: RelationshipDraft[]
  place: string
}

/** A field with its name in a model. It is `renamed` if the wire name does not follow from that. */
export type Keyed<Draft> = Draft & { key: string; renamed: boolean }

export interface Resource extends ResourceDraft {
  attributes: Keyed<AttributeDraft>[]
  relationships: Keyed<RelationshipDraft>[]
}

/** One operation. */
export interface RouteDraft {
  /** Such as `'GET /boats/{id}'`. */
  key: string
  doc?: string | undefined
  route: Route
  /** The members of its `typed`. */
  typed: Property[]
}

export const PRESET_NAMES = ['drupal', 'django', 'graphiti', 'ransack', 'jsonapiResources', 'flask'] as const

export interface ReadOptions {
  /** The kind of server, whose habits fill in what the input does not show. */
  preset?: (typeof PRESET_NAMES)[number] | undefined
  /** How the server spells field names. Models are then camelCase. */
  keyCase?: 'kebab' | 'snake' | undefined
  /** Whether any value may be null or outside its enum, and any attribute absent, whatever the input says. Default: false. */
  lenient?: boolean | undefined
}

/** An API as `defineSchema` accepts it. `printModule` writes it out and `buildSchema` makes it live. */
export interface Api extends ReadOptions {
  resources: Resource[]
  /** Responses alone give none. */
  routes: RouteDraft[]
  warnings: string[]
}

/** Collects warnings, each one once. */
export function createWarnings(): { warn: Warn; list(): string[] } {
  const warnings = new Set<string>()
  return { warn: (place, message) => void warnings.add(`${place}: ${message}`), list: () => [...warnings] }
}
