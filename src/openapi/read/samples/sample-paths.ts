// Infers the path of each type from links and URLs.
import type { Warn } from '../api.js'
import { byText, stemOf } from '../words.js'
import { hrefIn, type Sample } from './sample-resources.js'

/** Stands in for the host of a relative link. It is never contacted. */
const ANY_ORIGIN = 'http://host.invalid'

/** Words, or a version. Any other segment above a collection is a parent's id, or a token. */
const WORDS = /^([A-Z]?[a-z]{1,20}(([-_.]+|[A-Z])[a-z]{2,20}){0,4}\d?|v\d(\.\d)?)$/

export function pathOf(href: string | undefined): string | undefined {
  if (href === undefined || !URL.canParse(href, ANY_ORIGIN)) return undefined
  return new URL(href, ANY_ORIGIN).pathname.replace(/\/$/, '')
}

/** The collection that a resource's own link, or the URL of its response, puts it in. */
export function collectionOf({ type, resource, url }: Sample): string | undefined {
  const id = typeof resource.id === 'object' ? '' : `${resource.id}`
  const paths = [pathOf(hrefIn(resource)), pathOf(url)].flatMap((path) => path ?? [])
  const item = paths.find((path) => id && path.endsWith(`/${id}`))
  if (item) return item.slice(0, -id.length - 1)
  // A list at any other URL may be a relationship or a search.
  return paths.find((path) => stemOf(path.slice(path.lastIndexOf('/'))) === stemOf(type))
}

function baseOf(type: string, collection: string): string {
  // Drupal serves node--article at node/article.
  const own = `/${type.replace('--', '/')}`
  return collection.slice(0, collection.endsWith(own) ? -own.length : collection.lastIndexOf('/'))
}

function shortest(paths: string[]): string | undefined {
  return paths.sort(
    (left, right) => left.split('/').length - right.split('/').length || byText(left, right),
  )[0]
}

/** The path of each type whose links show one, relative to the base that the types share. */
export function inferPaths(types: ReadonlyMap<string, Sample[]>, warn: Warn): Map<string, string> {
  const collections = [...types].flatMap(([type, samples]) => {
    const collection = shortest(samples.flatMap((sample) => collectionOf(sample) || []))
    return collection ? [{ type, collection }] : []
  })
  const base = shortest(collections.map(({ type, collection }) => baseOf(type, collection))) ?? ''
  const paths = new Map<string, string>()
  for (const { type, collection } of collections) {
    const path = collection.slice(base.length + 1)
    const parents = path.split('/').slice(0, -1)
    const isFixed = parents.every((segment) => WORDS.test(segment))
    if (collection.startsWith(`${base}/`) && path && isFixed) paths.set(type, path)
  }
  const lacking = [...types.keys()].filter((type) => !paths.has(type)).sort(byText)
  if (paths.size > 0 && base) warn('samples', `the paths are relative to a base URL that ends in ${base}`)
  if (lacking.length > 0)
    warn('samples', `no link shows the path of ${lacking.join(', ')}; the type stands in`)
  return paths
}
