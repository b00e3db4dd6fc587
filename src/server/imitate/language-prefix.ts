// A site with several languages serves the same API at `/jsonapi` and at `/de/jsonapi`.

const LANGUAGE = '[a-z]{2,3}(?:-[A-Za-z]{2,4})?'

/** Text that stands for itself in a pattern. */
export function toLiteralPattern(text: string): string {
  return text.replace(/[^\w/]/g, '\\$&')
}

/** A pattern for a base path that has no slash at its end, with or without a language before its last segment. */
export function withAnyLanguage(basePath: string): string {
  const cut = Math.max(0, basePath.lastIndexOf('/'))
  return `${toLiteralPattern(basePath.slice(0, cut))}(?:/${LANGUAGE})?${toLiteralPattern(basePath.slice(cut))}`
}

/** The base URL in the language that a request asks for. */
export function baseInLanguageOf(baseUrl: string | URL, request: URL): URL {
  const base = new URL(baseUrl, request)
  const basePath = base.pathname.replace(/\/$/, '')
  if (basePath === '') return base
  base.pathname = new RegExp(`^${withAnyLanguage(basePath)}(?=/)`).exec(request.pathname)?.[0] ?? basePath
  return base
}
