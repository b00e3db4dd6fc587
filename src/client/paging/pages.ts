// Reads a collection page by page.

import type { Model } from '../../codec/model/model.js'
import { fail } from '../../spec/json-api-error.js'
import type { Call } from '../call.js'
import { type ClientConfig, layOver } from '../config.js'
import { perform } from '../perform.js'
import type { Address } from '../request/address.js'
import { toDestination } from '../request/prepare.js'
import { toCaption, unknownError } from '../response/failure.js'
import type { JsonApiResponse } from '../response/response.js'
import { nextAddress, pageKey } from './next-page.js'

export type Page = JsonApiResponse<Model[]>

/** Each page in turn. A failure is the last. */
export async function* pages(
  config: ClientConfig,
  call: Call,
  defaultMaxPages = Infinity,
): AsyncGenerator<Page, void> {
  try {
    const options = layOver(config.options, call.options)
    const { maxPages = defaultMaxPages } = options
    const first = toDestination(call, options)
    const seen = new Set<string>()
    let url: Address | undefined = first.url
    while (url && !seen.has(pageKey(url))) {
      seen.add(pageKey(url))
      if (seen.size > maxPages)
        fail('too-many-pages', `There are more than ${maxPages} pages; raise maxPages`)
      const page = (await perform(config, { ...call, target: { url }, expected: first.expected })) as Page
      if (page.ok && !Array.isArray(page.data)) fail('unexpected-data', 'Expected a list', '/data')
      yield page
      url = page.ok && page.data.length > 0 ? nextAddress(page, url, { call, first, options }) : undefined
    }
  } catch (error) {
    yield unknownError(toCaption(call), error)
  }
}
