// The operations of an API as plain data. `jsonapi-kit generate` writes such a table, and so can a person.

interface Content {
  /** Default: the usual one for the kind. */
  mediaType?: string
  /** Whether a request may go without it. Default: false. */
  optional?: boolean
}

/** A JSON:API document whose primary data is one resource, or a list of them. */
export interface DataContent extends Content {
  kind: 'one' | 'many'
  /** The types that the data may have. It is empty where they are not known. */
  types: readonly string[]
  /** Whether this is a guess. A reply may then have another type, and a list of one passes for a resource, or the reverse. Default: false. */
  guessed?: boolean
  /** Whether the data is identifiers, which have no fields. Default: false. */
  linkage?: boolean
  /** Whether the data may be `null`. Default: false. */
  nullable?: boolean
  /** Whether a resource that is sent without an id may lack fields that a create needs. Default: false. */
  partial?: boolean
}

/**
 * Anything but resources: a JSON:API document without data, plain JSON, text, a file, or the fields of a form, either
 * URL-encoded or in parts.
 */
export interface OtherContent extends Content {
  kind: 'document' | 'json' | 'text' | 'bytes' | 'form' | 'multipart'
}

/** What a request or a reply holds. */
export type RouteContent = DataContent | OtherContent

/** What only the compiler reads of a route. An option that is not optional here must be given. */
export interface RouteTypes {
  /** Default: text or a number for each `{name}`. */
  path?: object
  /** The union of the paths that may be included, in the models' names. `string` allows the schema's. */
  include?: string
  /** The union of the sort keys, with and without their `-`. */
  sort?: string
  filter?: unknown
  page?: unknown
  params?: object | undefined
  /** The value to send, where that is not resources. */
  body?: unknown
  /** The union of the fields that a resource in the body must have. */
  needs?: string
  /** The value of a reply that is plain JSON. */
  reply?: unknown
}

/** One operation. */
export interface Route {
  /** Absent if the request has no body. */
  body?: RouteContent
  /** Absent if a success has no body. */
  reply?: RouteContent
  /** The status of a success. With 302 or 303, a write follows the redirect to its result. Default: 200 with a reply, and 204 without. */
  status?: number
  /** The path parameter that is the id of the resource in the body. */
  id?: string
  /**
   * The call of `client.resource` that this is: `'boats.list'`, and likewise `get`, `create`, `update` and `delete`;
   * `'boats.related.crew'`; or `'boats.relationship.crew.get'`, and likewise `set`, `add` and `remove`.
   */
  resource?: string
  /** The server's spelling of each include path that does not follow from the schema. */
  include?: Readonly<Record<string, string>>
  /** How a list in the query is written. Default: as the client says. */
  arrayFormat?: 'comma' | 'repeat'
  /** The text between the items of each list that is written otherwise, such as `{ 'filter[tags]': '|' }`. */
  separators?: Readonly<Record<string, string>>
  /** The body of a success, which mocks give where their store has no answer. */
  example?: unknown
  /** Written `{} as { filter?: { state?: string } }`, since only its type counts. */
  typed?: RouteTypes
}

/**
 * Every operation of an API, under its method and path. Write a table `as const`, so that it types the calls.
 *
 * @example const routes = { 'GET /ports/{port}/boats': { reply: { kind: 'many', types: ['boats'] } } } as const
 */
export type Routes = Readonly<Record<string, Route>>

export function isData(content: RouteContent | undefined): content is DataContent {
  return content?.kind === 'one' || content?.kind === 'many'
}
