// How one server holds the library, and the schema that follows from it.
import { attr, defineSchema, toMany, toOne } from 'jsonapi-kit'
import { z } from 'zod'
import { model } from '../library.js'

export interface Target {
  /** The client's options: the preset, and whatever this installation needs beside it. */
  options: object
  /** The server's name for each type that is not called as in the library. */
  types?: Record<string, string>
  /** The path of each collection that is not found at its type. */
  paths?: Record<string, string>
  /** The wire name of each field, such as `books.pageCount`, that the preset's spelling does not give. */
  names?: Record<string, string>
  /** The relationships, such as `authors.books`, that the server does not have. */
  lacks?: string[]
  /** The relationships that it has, but cannot write from that side. */
  readOnly?: string[]
  /** The tests of text that ignore case there. `eq` stands for `ne` and `oneOf` too. */
  ignoresCase?: string[]
  /** Whether a condition through a to-one is an EXISTS, whose negation holds where the to-one is empty. */
  usesExists?: boolean
  /** The `page` option for pages of a size. */
  pageOf(size: number): object
  maxPageSize: number
  /** Set if the server can give the size of a list: the options that a client then needs. */
  counting?: object
  /** Whether a relationship has its linkage also when it is not included. */
  sendsLinkage?: boolean
  /** The status for a resource that does not exist. Default: 404. */
  missingStatus?: number
  /** Cases for what only this server does. */
  ownCases?(session): { name: string; run(): Promise<void> }[]
}

const VALIDATORS = {
  text: () => z.string(),
  integer: () => z.int(),
  float: () => z.number(),
  boolean: () => z.boolean(),
  enum: ({ values }) => z.enum(values),
  date: () => z.iso.date(),
  datetime: () => z.iso.datetime({ offset: true, local: true }),
}

export function typeOf(target: Target, name: string): string {
  return target.types?.[name] ?? name
}

/** The relationships that the server has, of one of the library's types. */
export function relationshipsOf(target: Target, name: string) {
  return Object.entries(model[name].relationships)
    .filter(([key]) => !target.lacks?.includes(`${name}.${key}`))
    .map(([key, { toOne, toMany, inverse }]) => ({
      key,
      related: toOne ?? toMany,
      isMany: toMany !== undefined,
      inverse,
      readOnly: target.readOnly?.includes(`${name}.${key}`) ?? false,
    }))
}

function toDefinition(target: Target, name: string) {
  const wireName = (key) => target.names?.[`${name}.${key}`]
  const attributes = Object.entries(model[name].attributes).map(([key, field]) => {
    const validator = VALIDATORS[field.kind](field)
    return [key, attr(field.required ? validator : validator.nullish(), { name: wireName(key) })]
  })
  const relationships = relationshipsOf(target, name).map(({ key, related, isMany, readOnly }) => {
    const options = { name: wireName(key), readOnly }
    const type = typeOf(target, related)
    return [key, isMany ? toMany(type, options) : toOne(type, { ...options, nullable: true })]
  })
  return {
    path: target.paths?.[name],
    attributes: Object.fromEntries(attributes),
    relationships: Object.fromEntries(relationships),
  }
}

export function schemaOf(target: Target) {
  const names = Object.keys(model)
  return defineSchema(
    Object.fromEntries(names.map((name) => [typeOf(target, name), toDefinition(target, name)])),
  )
}
