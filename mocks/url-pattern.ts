import { imitationOf, type ServedPreset } from '../src/server/imitate/imitations.js'
import { toLiteralPattern, withAnyLanguage } from '../src/server/imitate/language-prefix.js'

/** Matches the URLs below a base URL. It is a pattern of our own, because msw reads a `:` or `*` in a path as syntax. */
export function toUrlPattern(baseUrl: string, preset: ServedPreset | undefined): RegExp {
  const { origin, pathname } = new URL(baseUrl, 'http://localhost')
  const basePath = pathname.replace(/\/$/, '')
  const start = URL.canParse(baseUrl) ? toLiteralPattern(origin) : 'https?://[^/]+'
  const path = imitationOf(preset)?.hasLanguagePrefix ? withAnyLanguage(basePath) : toLiteralPattern(basePath)
  return new RegExp(`^${start}${path}/`)
}
