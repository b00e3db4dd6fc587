import { identityOf } from '../codec/identity.js'
import type { Model } from '../codec/model.js'
import type { QueryOptions } from '../query/build-query.js'
import type { Link } from '../spec/document.js'
import { fail } from '../spec/json-api-error.js'
import { hrefOf } from '../spec/links.js'
import { toCall, unknownError } from './failure.js'
import { type Plan, perform } from './perform.js'
import type { JsonApiResponse, Success } from './response.js'
import { type Settings, withOptions } from './settings.js'
import { linkUrl, pathUrl } from './url.js'

type Page = JsonApiResponse<Model[]>

const NO_QUERY: QueryOptions = {
  include: undefined,
  fields: undefined,
  sort: undefined,
  page: undefined,
  filter: undefined,
  params: undefined,
}

/** The same for two URLs that differ only in the order of their parameters. */
export function pageKey(url: URL): string {
  return url.origin + url.pathname + [...url.searchParams].map((pair) => JSON.stringify(pair)).sort()
}

/** The request after a page, or `undefined` at the end. */
export function planAfter(page: Success<Model[]>, path: string, first: Plan): Plan | undefined {
  const { settings, url } = first
  const step = page.data.length ? (settings.next ? settings.next(page) : page.body.links?.next) : undefined
  if (hrefOf(step as Link)) {
    // Some servers leave these out of their links, and the types of every page rely on them.
    const kept = new URLSearchParams(
      [...url.searchParams].filter(([name]) => /^(include$|fields\[)/.test(name)),
    )
    const trustedOrigins = [...(settings.trustedOrigins ?? []), url.origin]
    return { url: linkUrl(step as Link, { ...settings, ...NO_QUERY, trustedOrigins }, `${kept}`), settings }
  }
  return step && settings.next
    ? { url: pathUrl(path, withOptions(settings, step as object)), settings: settings }
    : undefined
}

/** Each page of a collection in turn. A failure is the last. `start` gives the path and settings, or throws. */
export async function* pages(
  label: unknown,
  start: () => [path: string, settings: Settings],
  limit = Infinity,
): AsyncGenerator<Page, void> {
  try {
    const [path, given] = start()
    const settings: Settings = { expect: { types: [], many: true, required: true }, ...given }
    const { maxPages = limit } = settings
    const first = { url: pathUrl(path, settings), settings }
    const seen = new Set<string>()
    for (let plan: Plan | undefined = first; plan && !seen.has(pageKey(plan.url)); ) {
      const current = plan
      if (seen.size >= maxPages)
        fail('too-many-pages', `There are more than ${maxPages} pages; raise maxPages`)
      seen.add(pageKey(plan.url))
      const page = (await perform('GET', path, () => current)) as Page
      yield page
      plan = page.ok ? planAfter(page, path, first) : undefined
    }
  } catch (error) {
    yield unknownError(toCall('GET', label), error)
  }
}

/** All pages as one response, with the status, headers, links and meta of the last. */
export async function all(label: unknown, start: () => [path: string, settings: Settings]): Promise<Page> {
  const fetched: Success<Model[]>[] = []
  for await (const page of pages(label, start, 1000)) {
    if (!page.ok) return page
    fetched.push(page)
  }
  const last = fetched.at(-1) as Success<Model[]>
  const data = fetched.flatMap((page) => page.data)
  const included = new Map(
    fetched
      .flatMap((page) => page.body.included)
      .map((model) => [model.id === undefined ? model : identityOf(model), model]),
  )
  return { ...last, data, body: { ...last.body, data, included: [...included.values()] } }
}
