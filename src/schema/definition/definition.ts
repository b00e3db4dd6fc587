import type { KeyCase } from '../../codec/key-case.js'
import type { StandardSchema } from './standard-schema.js'

/** Validators for the `meta` and `links` of a document, resource or relationship. They run where one is sent. */
export interface MemberOptions {
  meta?: StandardSchema
  links?: StandardSchema
}

export interface AttributeOptions {
  /** The name on the wire. Default: the key, in the server's `keyCase`. */
  name?: string
  /** Set by the server, and never sent to it. */
  readOnly?: boolean
  /** Sent to the server, and never expected back. */
  writeOnly?: boolean
}

/** What to make of a resource that `include` asked for and the server did not deliver. */
export type MissingPolicy = 'error' | 'identifier' | 'null' | 'skip'

export interface RelationshipOptions extends MemberOptions {
  /** The name on the wire. Default: the key, in the server's `keyCase`. */
  name?: string
  /** Set by the server, and never sent to it. */
  readOnly?: boolean
  /** The relationship of the target that points back. */
  inverse?: string
  /** Default: `'error'`. */
  missing?: MissingPolicy
  /** `'always'` requires linkage without `include` too. Default: `'optional'`, as many servers send only links. */
  linkage?: 'optional' | 'always'
}

export interface ToOneOptions extends RelationshipOptions {
  /** Whether it may be empty. If not, a create must give it. Default: false. */
  nullable?: boolean
}

export interface Attribute<Schema = StandardSchema, Options = AttributeOptions> {
  readonly kind: 'attribute'
  readonly schema: Schema
  readonly options: Options
}

export interface Relationship<Kind = 'toOne' | 'toMany', Target = string, Options = ToOneOptions> {
  readonly kind: Kind
  readonly targets: readonly Target[]
  readonly options: Options
}

/** One resource type. */
export interface ResourceDefinition extends MemberOptions {
  /**
   * The collection's path below the base URL. With a slash at its end, each of its URLs has one. It is `false` for a
   * type that is only included, or served below another. Default: the type.
   */
  path?: string | false
  attributes?: Readonly<Record<string, StandardSchema | Attribute>>
  relationships?: Readonly<Record<string, Relationship>>
  /** Validates the `meta` of a document about this type, in place of the schema's. */
  documentMeta?: StandardSchema
  /** Validates each error object of a call for this type, in place of the schema's. */
  error?: StandardSchema
  /** Makes the models instances of this class. Its constructor is called with no arguments. */
  class?: new () => object
}

/** Every resource type of an API, by type. */
export type SchemaDefinition = Readonly<Record<string, ResourceDefinition>>

/** What holds for the whole API. */
export interface SchemaOptions extends MemberOptions {
  /** How the server spells field names, unless a client or server says otherwise. */
  keyCase?: KeyCase
  /** Validates each error object of a `ServerError`. */
  error?: StandardSchema
}

/** The options of something that was given none. */
export type NoOptions = Record<never, never>

/**
 * An attribute with options.
 *
 * @example attr(z.string(), { name: 'first-name', readOnly: true })
 */
export function attr<Schema extends StandardSchema, const Options extends AttributeOptions = NoOptions>(
  schema: Schema,
  options?: Options,
): Attribute<Schema, NoInfer<Options>> {
  return { kind: 'attribute', schema, options: options ?? ({} as Options) }
}

function relationship<Kind, Target, Options>(
  kind: Kind,
  target: Target | readonly Target[],
  options: Options | undefined,
): Relationship<Kind, Target, Options> {
  return { kind, targets: [target].flat() as Target[], options: options ?? ({} as Options) }
}

/** A relationship to one resource, of one type or of any of several. */
export function toOne<const Target extends string, const Options extends ToOneOptions = NoOptions>(
  target: Target | readonly Target[],
  options?: Options,
): Relationship<'toOne', NoInfer<Target>, NoInfer<Options>> {
  return relationship('toOne', target, options)
}

/** A relationship to a list of resources, of one type or of any of several. */
export function toMany<const Target extends string, const Options extends RelationshipOptions = NoOptions>(
  target: Target | readonly Target[],
  options?: Options,
): Relationship<'toMany', NoInfer<Target>, NoInfer<Options>> {
  return relationship('toMany', target, options)
}
