import type { KeyCase } from '../../codec/key-case.js'
import type { StandardSchema } from '../../schema/definition/standard-schema.js'
import type { Limits } from '../../server/limits.js'
import type { JsonObject } from '../../spec/json.js'

export interface OpenApiServer {
  url: string
  description?: string
}

export interface OpenApiOptions {
  /** The version of OpenAPI to write. Default: `'3.1'`. */
  openapi?: '3.0' | '3.1' | undefined
  /** Default: `'JSON:API'`. */
  title?: string | undefined
  /** The version of the API. Default: `'1.0.0'`. */
  version?: string | undefined
  description?: string | undefined
  /** The base URLs that the paths are below. Default: none. */
  servers?: readonly (string | OpenApiServer)[] | undefined
  /** How the server spells field names. Default: as the schema says. */
  keyCase?: KeyCase | undefined
  /** The limits that the server was given. */
  limits?: Partial<Limits> | undefined
  /** Where Atomic Operations are posted, or `false` for a server without them. Default: `/operations`. */
  operationsPath?: string | false | undefined
  /**
   * Gives the JSON Schema (draft 2020-12) of what a validator takes, for one that has no Standard JSON Schema.
   *
   * @example toJsonSchema: (validator) => z.toJSONSchema(validator as z.ZodMiniType, { io: 'input' })
   */
  toJsonSchema?: ((validator: StandardSchema) => object | undefined) | undefined
  /** Is told of each value that the description leaves wider than its validator. Default: `console.warn`. */
  onWarning?: ((message: string) => void) | undefined
}

/** An OpenAPI description, as plain JSON. */
export type OpenApiDocument = {
  openapi: string
  info: { title: string; version: string; description?: string }
  servers?: OpenApiServer[]
  tags: { name: string }[]
  paths: Record<string, JsonObject>
  components: Record<'schemas' | 'parameters' | 'responses', Record<string, JsonObject>>
  'x-jsonapi-kit': { keyCase?: 'kebab' | 'snake' }
}
