import type { Model } from '../../codec/model/model.js'
import type { Call } from '../call.js'
import type { ClientConfig } from '../config.js'
import type { Success } from '../response/response.js'
import { readingAhead } from './concurrent.js'
import { type Page, pages } from './pages.js'

const DEFAULT_MAX_PAGES = 1000

/** Each resource once. One without an id is like no other. */
function distinct(models: readonly Model[]): Model[] {
  return [...new Map(models.map((model) => [model.id ? `${model.type}/${model.id}` : model, model])).values()]
}

/** All pages as one response, or the first failure. */
export async function all(config: ClientConfig, call: Call): Promise<Page> {
  const read: Success<Model[]>[] = []
  for await (const response of pages(config, call, {
    defaultMaxPages: DEFAULT_MAX_PAGES,
    read: readingAhead(config, DEFAULT_MAX_PAGES),
  })) {
    if (!response.ok) return response
    read.push(response)
  }
  const whole = joinPages(read)
  config.options.cache?.join?.(read, whole)
  return whole
}

/** The pages as one response, with the status, headers, links and meta of the last. */
function joinPages(read: readonly Success<Model[]>[]): Success<Model[]> {
  // There is always a first page.
  const last = read.at(-1) as Success<Model[]>
  const data = read.flatMap((page) => page.data)
  const included = distinct(read.flatMap((page) => page.body.included))
  return { ...last, headers: new Headers(last.headers), data, body: { ...last.body, data, included } }
}
