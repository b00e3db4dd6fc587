import type { Transport } from '../../client/options.js'
import { MEDIA_TYPE } from '../../spec/media-type.js'
import { followRedirects } from '../input/follow-redirects.js'

/** Sends the request's headers only to these origins, also after a redirect. */
export function guardedTransport(origins: readonly string[]): Transport {
  return (url, init) =>
    followRedirects(
      new URL(url),
      init,
      (origin) => (origins.includes(origin) && init.headers) || { accept: MEDIA_TYPE },
    )
}
