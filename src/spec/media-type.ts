/** The JSON:API media type. */
export const MEDIA_TYPE = 'application/vnd.api+json'

/** The URI of the Atomic Operations extension. */
export const ATOMIC_EXTENSION = 'https://jsonapi.org/ext/atomic'

/** The URI of the cursor pagination profile. */
export const CURSOR_PROFILE = 'https://jsonapi.org/profiles/ethanresnick/cursor-pagination'

export interface MediaTypeOptions {
  /** URIs of the extensions to apply and require. Default: none, since 1.0 servers refuse any parameter. */
  ext?: string | readonly string[] | undefined
  /** URIs of the profiles to apply and ask for. Default: none. */
  profile?: string | readonly string[] | undefined
}

/** The media type with its `ext` and `profile` parameters. */
export function formatMediaType(options: MediaTypeOptions): string {
  let text = MEDIA_TYPE
  for (const name of ['ext', 'profile'] as const) {
    if (options[name]?.length) text += `;${name}=${JSON.stringify([options[name]].flat().join(' '))}`
  }
  return text
}
