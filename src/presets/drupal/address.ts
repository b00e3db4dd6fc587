// The path at which Drupal serves a request.

import type { PreparedRequest } from '../../client/request/prepare.js'

/** The base path with a language's prefix before its last segment, unless it is there already. */
function withLanguage(basePath: string, language: string | undefined): string {
  if (!language) return basePath
  const prefix = `/${encodeURIComponent(language)}`
  const site = basePath.replace(/\/([^/]+\/)?$/, '')
  return site.endsWith(prefix) ? basePath : site + prefix + basePath.slice(site.length)
}

/** The type `node--article` is served at `node/article`. A link that has a language of its own is left alone. */
export function withDrupalPath(request: PreparedRequest, language: string | undefined): PreparedRequest {
  const { url, base } = request
  if (!url.path.startsWith(base.path)) return request
  const below = url.path.slice(base.path.length).replace(/^(\w+)--(?=\w)/, '$1/')
  const path = withLanguage(base.path, language) + below
  return { ...request, url: { ...url, path }, caption: { ...request.caption, path } }
}
