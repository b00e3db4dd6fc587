import { isObject, type JsonObject } from '../json.js'
import { checkAtomic } from './atomic.js'
import { checkCompound } from './compound.js'
import { checkErrors } from './errors.js'
import { checkLinks, checkUri, PAGE_LINKS } from './links.js'
import { checkMembers, expectItems, expectObject, expectStrings, has, hasAny, reportType } from './members.js'
import { type RequestOptions, readRequest } from './request.js'
import { checkLinkage, checkResource, type Found, isBare, objectsOf } from './resource.js'
import type { Breach, DocumentKind, Report } from './rules.js'
import { checkAgainstSchema, checkDeclared, checkType, type KnownTypes } from './schema.js'

export type { Breach, DocumentKind, Rule } from './rules.js'

type KeyCase = 'kebab' | 'snake' | { toWire(key: string): string; fromWire(name: string): string }

export interface CheckOptions extends RequestOptions {
  /** Default: `'response'`, or `'operations'` for a document that has them. */
  kind?: DocumentKind | undefined
  /** A schema from `defineSchema`, whose types, fields and values the document must keep to as well. */
  schema?: { bind(keyCase?: KeyCase): KnownTypes } | undefined
  /** How the document spells the schema's field names. Default: as the schema says. */
  keyCase?: KeyCase | undefined
}

const TOP_MEMBERS = ['data', 'errors', 'meta', 'jsonapi', 'links', 'included']

function checkJsonApi(report: Report, jsonapi: unknown): void {
  if (!expectObject(report, jsonapi, '/jsonapi', 'jsonapi')) return
  checkMembers(report, jsonapi, '/jsonapi', 'The jsonapi object', ['version', 'ext', 'profile', 'meta'])
  expectStrings(report, jsonapi, '/jsonapi', ['version'])
  for (const name of ['ext', 'profile'].filter((member) => has(jsonapi, member))) {
    for (const [uri, at] of expectItems(report, jsonapi[name], `/jsonapi/${name}`, name)) {
      if (typeof uri !== 'string') reportType(report, at, 'A URI', 'a string', uri)
      else if (/^[a-z][a-z\d+.-]*:/i.test(uri)) checkUri(report, uri, at)
      else report('uri', at, 'The URI must start with a scheme')
    }
  }
}

function checkTopLevel(report: Report, document: JsonObject, kind: DocumentKind): void {
  const needed = kind === 'operations' ? 'atomic:operations' : 'data'
  if (kind !== 'response' && !has(document, needed))
    report('request-data', '', `This request must have ${needed}`)
  else if (!hasAny(document, ['data', 'errors', 'meta']))
    report('top-level', '', 'A document must have data, errors or meta')
  if (has(document, 'data') && has(document, 'errors'))
    report('data-and-errors', '', 'A document cannot have both data and errors')
  if (has(document, 'included') && !has(document, 'data'))
    report('included-without-data', '/included', 'A document without data cannot have included')
  checkMembers(report, document, '', 'A document', TOP_MEMBERS)
  checkLinks(report, document, '', ['self', 'related', 'describedby', ...PAGE_LINKS])
  if (has(document, 'jsonapi')) checkJsonApi(report, document.jsonapi)
  if (has(document, 'errors')) checkErrors(report, document.errors)
}

function checkPrimary(report: Report, data: unknown, kind: DocumentKind): Found[] {
  if (data === undefined || kind === 'operations') return []
  if (kind === 'relationship')
    return checkLinkage(report, data, '/data', 'id').map((one) => ({ ...one, role: 'update', linkage: [] }))
  if (kind !== 'response' && (data === null || Array.isArray(data)))
    report('request-data', '/data', 'The data of this request must be one resource object')
  return objectsOf(report, data, '/data', 'A resource').map((resource) =>
    checkResource(report, resource, kind, kind === 'create' ? 'nothing' : 'id'),
  )
}

function checkIncluded(report: Report, included: unknown, kind: DocumentKind): Found[] {
  if (included === undefined) return []
  return expectItems(report, included, '/included', 'included').flatMap(([value, at]) => {
    if (!expectObject(report, value, at, 'A resource')) return []
    if (kind === 'response') return checkResource(report, { value, at }, kind, 'id')
    return checkResource(report, { value, at }, has(value, 'id') ? 'update' : 'create', 'id or lid')
  })
}

function check(report: Report, document: unknown, options: CheckOptions, known?: KnownTypes): void {
  if (!isObject(document)) {
    report('top-level', '', 'A document must be a JSON object')
    return
  }
  const kind = options.kind ?? (has(document, 'atomic:operations') ? 'operations' : 'response')
  const asked = readRequest(document, options)
  if (kind !== 'response') asked.isLinkage = kind === 'relationship'
  checkTopLevel(report, document, kind)
  const primary = checkPrimary(report, document.data, kind)
  const included = checkIncluded(report, document.included, kind)
  const atomic = checkAtomic(report, document)
  // With no primary data, every included resource would be reported once more as unlinked.
  if (has(document, 'data')) checkCompound(report, primary, included, asked)
  if (!known) return
  // Where the URL is not known, primary data with nothing but identity may be linkage.
  const isLinkage = primary.every(isBare) && asked.isLinkage !== false
  for (const identifier of isLinkage ? primary : []) checkType(report, known, identifier)
  for (const resource of [...(isLinkage ? [] : primary), ...included, ...atomic])
    checkAgainstSchema(report, known, resource, asked.fieldsets)
  if (kind === 'response' && !has(document, 'errors'))
    checkDeclared(report, known.members, { value: document, at: '' })
}

/**
 * Lists every breach of JSON:API 1.1 in a parsed document. It is strict where `decode` is tolerant, and no
 * document makes it throw.
 *
 * @example checkDocument({ data: { type: 'articles', id: 1 } }) // [{ pointer: '/data/id', rule: 'member-type', … }]
 */
export function checkDocument(document: unknown, options: CheckOptions = {}): Breach[] {
  const known = options.schema?.bind(options.keyCase)
  const breaches: Breach[] = []
  const report: Report = (rule, pointer, message) => void breaches.push({ pointer, rule, message })
  try {
    check(report, document, options, known)
  } catch {
    // Parsed JSON never gets here, but a getter or a Proxy can throw.
    report('unreadable', '', 'Reading the document threw, so it is not plain JSON')
  }
  return breaches
}
