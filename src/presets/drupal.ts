import type { Send } from '../client/observer.js'
import type { Preset } from '../client/preset.js'
import { createDrupalDialect } from '../filter/dialects/drupal.js'
import { withDrupalPath } from './drupal/address.js'
import { sendFiltered } from './drupal/filtered-read.js'
import { keyCase, withInternalNames } from './drupal/key-case.js'
import { withStoredFilter } from './drupal/object-filter.js'
import { withObeyedQuery } from './drupal/query.js'
import { type Revision, sendAtRevision } from './drupal/revision.js'
import { withUploadHeaders } from './drupal/upload.js'
import { sendInWholeSeconds } from './drupal/whole-seconds.js'
import { withDrupalDocument } from './drupal/write.js'

export interface DrupalOptions {
  /** The URL prefix of a language, such as `'de'`. It goes before the base URL's last segment: `/de/jsonapi`. */
  language?: string | undefined
  /** The revision that reads ask for: the newest draft, the published one, or one by its id. Default: the published. */
  revision?: Revision | undefined
  /** The site's own fields of the type Timestamp, in Drupal's spelling. A filter compares them as Unix seconds. */
  timestamps?: readonly string[] | undefined
}

/**
 * For the JSON:API module of Drupal's core.
 *
 * @example createClient({ baseUrl: 'https://example.com/jsonapi', preset: drupal({ language: 'de' }) })
 */
export function drupal({ language, revision, timestamps = [] }: DrupalOptions = {}): Preset {
  return {
    name: 'drupal',
    options: { keyCase, arrayFormat: 'indices', filterDialect: createDrupalDialect(timestamps) },
    query: (options, format) => withStoredFilter(options, format, timestamps),
    exchange(given, send) {
      const request = withDrupalPath(withObeyedQuery(withInternalNames(given)), language)
      if (request.method !== 'GET') {
        return sendInWholeSeconds(withUploadHeaders(withDrupalDocument(request)), send)
      }
      const sendRead: Send = (read) => sendAtRevision(read, send, revision)
      return sendFiltered(request, sendRead)
    },
  }
}
