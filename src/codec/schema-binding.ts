import type { JsonObject } from '../spec/json.js'
import type { JsonApiError } from '../spec/json-api-error.js'
import type { Parameter } from '../spec/query-string.js'
import type { FilterField } from './filter-field.js'
import type { KeyCase } from './key-case.js'
import type { Body } from './model/model.js'
import type { Origin, Reading, WireField } from './model/origin.js'

/** The options that every reader and writer of field names shares. */
export interface NamingOptions {
  /** Validates and renames the types that it knows. */
  schema?: BindableSchema | undefined
  /** How the server spells field names. Default: as the schema says, else as the models do. */
  keyCase?: KeyCase | undefined
}

/** All that the codec and the query builder know of a schema, so that they bundle none of its code. */
export interface BindableSchema {
  /** The schema with its wire names worked out for one spelling. */
  bind(keyCase?: KeyCase): SchemaBinding
}

/** What a document was asked to hold. */
export interface Expectation {
  /** The relationship paths that must be delivered. */
  include?: string | readonly string[] | undefined
  /** The sparse fieldsets that were asked for. Fields outside them are not expected. */
  fields?: Readonly<Record<string, string | readonly string[] | undefined>> | undefined
  /** What was asked for on the wire, in place of `include`, `fields` and `identifiers`. */
  request?: { path: string; parameters: readonly Parameter[] } | undefined
  /** Whether the primary data is linkage, which has no attributes to validate. Default: false. */
  identifiers?: boolean | undefined
  /** Whether the document asks to create its primary data, which then needs no id. Default: false. */
  isNew?: boolean | undefined
  /** The type that is served where the request went. Default: that of the primary data. */
  queryType?: string | undefined
  /** The type that the request wrote, whose names apply to error pointers. */
  type?: string | undefined
  /** The type that the request wrote at a pointer, when it wrote several. */
  typeAt?: ((pointer: string) => string | undefined) | undefined
  /** Receives a failed validation instead of its being thrown. Invalid values then stay as they came. */
  onInvalid?: ((error: JsonApiError) => void) | undefined
}

/** Turns the linkage of a relationship into models. `target` is the type of an identifier that has none. */
export type Linker = (linkage: unknown, origin: Origin, name: string, target?: string) => unknown

/** Reads one document. */
export interface SchemaReader {
  /** Gives a model its fields. False if the schema does not know the type. */
  fill(origin: Origin): boolean
  /** The model's name for a wire name in an error's pointer. */
  keyOf(name: string, pointer: string): string | undefined
  /** Checks what concerns the whole document, and reports every problem. */
  finish(body: Body<unknown>): void
}

/** What a model is written as, and where in the document. */
export interface Placing {
  type: string
  path: readonly PropertyKey[]
  isNew: boolean
  /** Where the model, or the one that it is a copy of, came from. */
  origin?: Origin | undefined
}

export interface SchemaBinding {
  keyCase: KeyCase | undefined
  reader(reading: Reading, expectation: Expectation, link: Linker): SchemaReader
  /** Validates a model, and gives its fields under keys that spell out their place on the wire. */
  toWire(model: JsonObject, placing: Placing): JsonObject | undefined
  /** The wire form of a dotted path of fields. If `strict`, an unknown step is an error. */
  toWirePath(path: string, type: string | undefined, strict?: 'include' | 'fields'): string
  /** Makes an object without fields for a type that has a class. It is absent if no type has one. */
  instantiate?: ((type: string) => JsonObject | undefined) | undefined
  /** The type whose class a model is an instance of. */
  typeOf(model: object): string | undefined
  /** The path of a type's collection, with a slash at its end if its URLs have one. It is empty if there is none. */
  pathOf(type: string): string | undefined
  wireField(type: string, key: string): WireField | undefined
  /** The type that a relationship leads to, if it has just one. */
  targetOf(type: string, key: string): string | undefined
  filterField(path: string, type: string | undefined): FilterField | undefined
  /** The type that the schema's paths serve at a URL path. */
  typeAt(path: string): string | undefined
  /** An attribute's value in wire form and read back, for values that only their codec understands. */
  roundTrip(type: string, key: string, value: unknown): { wire: unknown; copy(): unknown } | undefined
}
