import type { Link } from '../document.js'
import { asObject, type JsonObject } from '../json.js'
import { hrefOf } from '../links.js'

/** The fields that were asked for, by type. */
export type Fieldsets = ReadonlyMap<string, ReadonlySet<string>>

/** What the caller knows of the request that a response answers. */
export interface RequestOptions {
  /** The URL that was asked for, which may be relative. Default: the document's `self` link. */
  url?: string | URL | undefined
  /** The sparse fieldsets that were asked for, in wire names. Default: those of `url`. */
  fields?: Readonly<Record<string, string | readonly string[] | undefined>> | undefined
}

export interface Asked {
  fieldsets: Fieldsets
  /** Whether the caller stated them. A `self` link may excuse a document, but is no proof against it. */
  isCertain: boolean
  /** Whether the URL is a relationship's, whose primary data is linkage; `undefined` with no URL to tell. */
  isLinkage: boolean | undefined
}

export function readRequest(document: JsonObject, { url, fields }: RequestOptions): Asked {
  const self = hrefOf((asObject(document.links) as JsonObject | undefined)?.self as Link)
  const [, path = '', query = ''] = /^([^?#]*)\??([^#]*)/.exec(`${url ?? self ?? ''}`) ?? []
  const lists = fields
    ? Object.entries(fields)
    : [...new URLSearchParams(query)].map(
        ([name, list]) => [/^fields\[([^\]]+)\]/.exec(name)?.[1], list] as const,
      )
  const fieldsets = new Map<string, Set<string>>()
  for (const [type, list] of lists) {
    if (type === undefined || list === undefined) continue
    const names = fieldsets.get(type) ?? new Set()
    for (const name of typeof list === 'string' ? list.split(',') : list) names.add(name)
    fieldsets.set(type, names)
  }
  const isLinkage = path ? /\/relationships\/[^/]+\/?$/.test(path) : undefined
  return { fieldsets, isCertain: !!(url ?? fields), isLinkage }
}
