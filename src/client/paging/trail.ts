// Remembers the pages of a list that were read, to tell its end from a gap or a loop.

import { fail } from '../../spec/json-api-error.js'
import { hrefOf } from '../../spec/links.js'
import { CURSOR_PROFILE } from '../../spec/media-type.js'
import { type Address, resolve } from '../request/address.js'
import type { Success } from '../response/response.js'
import { addressOf, type Listing, type PageStep, pageKey, stepAfter } from './next-page.js'

const DEFAULT_MAX_EMPTY_PAGES = 10

/** The page that is to be read next. */
export interface Onward {
  step: PageStep
  url: Address
}

/** Takes in a page and says which follows it, if any. It throws where the list may go on and cannot be read. */
export type Trail = (page: Success<unknown[]>, url: Address) => Onward | undefined

/** In the cursor pagination profile, an empty page is the end whatever its links say. */
function followsCursorProfile({ headers, body }: Success<unknown[]>): boolean {
  return `${headers.get('content-type')} ${body.jsonapi?.profile}`.includes(CURSOR_PROFILE)
}

export function createTrail(listing: Listing): Trail {
  const { maxEmptyPages = DEFAULT_MAX_EMPTY_PAGES } = listing.options
  const requested = new Set<string>()
  const selfLinks = new Set<string>()
  let emptyPages = 0

  return (page, url) => {
    const keyOf = (link: string): string => pageKey(resolve(link, url) ?? url)
    const self = hrefOf(page.body.links?.self)
    if (self) selfLinks.add(keyOf(self))
    requested.add(pageKey(url))

    // Drupal names in `meta.omitted` the resources that it took out of a page.
    const isEmpty = page.data.length === 0 && !page.body.meta?.omitted
    if (page.data.length > 0) emptyPages = 0
    if (isEmpty) emptyPages++
    if (isEmpty && followsCursorProfile(page)) return undefined

    const step = stepAfter(page, url, listing.options)
    if (!step || (typeof step === 'string' && selfLinks.has(keyOf(step)))) return undefined
    const onward = { step, url: addressOf(step, listing) }
    if (requested.has(pageKey(onward.url))) return undefined
    if (emptyPages <= maxEmptyPages) return onward
    // A caller's `next` that counts upwards has no end but this, and the server has not said that there is more.
    if (typeof step !== 'string' && !page.body.links?.next) return undefined
    return fail('too-many-pages', `The list goes on after ${emptyPages} empty pages; see maxEmptyPages`)
  }
}
