import type { Model } from '../../codec/model/model.js'
import type { Start } from '../../schema/resource-calls.js'
import type { Link } from '../../spec/document.js'
import { fail } from '../../spec/json-api-error.js'
import { hrefOf } from '../../spec/links.js'
import { perform } from '../perform.js'
import { linkUrl, pathUrl } from '../request/url.js'
import { toCall, unknownError } from '../response/failure.js'
import type { JsonApiResponse, Success } from '../response/response.js'
import { type Settings, withOptions } from '../settings.js'

type Page = JsonApiResponse<Model[]>

/** The same for two URLs that differ only in the order of their parameters. */
export function pageKey(url: URL): string {
  return JSON.stringify([url.origin, url.pathname, [...url.searchParams].sort()])
}

/** Each page of a collection in turn. A failure is the last. */
export async function* pages(
  client: Settings,
  label: string,
  start: Start,
  limit = Infinity,
): AsyncGenerator<Page, void> {
  try {
    const [path, options] = start()
    const settings = withOptions(client, options)
    const { maxPages = limit, next = (page) => page.body.links?.next } = settings
    const first = pathUrl(path, settings)
    const seen = new Set<string>()
    for (let url = first; !seen.has(pageKey(url)); ) {
      if (seen.add(pageKey(url)).size > maxPages)
        fail('too-many-pages', `There are more than ${maxPages} pages; raise maxPages`)
      const page = (await perform(client, 'GET', label, start, () => url)) as Page
      if (page.ok && !Array.isArray(page.data)) fail('unexpected-data', 'Expected a list', '/data')
      yield page
      const step = page.ok && page.data.length && next(page)
      if (hrefOf(step as Link)) url = linkUrl(step as Link, settings, first)
      else if (step && settings.next) url = pathUrl(path, { ...settings, ...(step as object) })
    }
  } catch (error) {
    yield unknownError(toCall('GET', label), error)
  }
}

/** All pages as one response, with the status, headers, links and meta of the last. */
export async function all(client: Settings, label: string, start: Start): Promise<Page> {
  const data: Model[] = []
  const included = new Map<unknown, Model>()
  let last!: Success<Model[]>
  for await (const page of pages(client, label, start, 1000)) {
    if (!page.ok) return page
    last = page
    for (const model of page.data) data.push(model)
    for (const model of page.body.included)
      included.set(model.id ? `${model.type}/${model.id}` : model, model)
  }
  return { ...last, data, body: { ...last.body, data, included: [...included.values()] } }
}
