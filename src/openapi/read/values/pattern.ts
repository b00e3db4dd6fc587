// Patterns of JSON Schema as regular expressions.

/** Anchors, classes and delimiters of PCRE, Ruby and Java, which JavaScript would accept and misread. */
const FOREIGN = /\\[AZzhHQG]|\[:\^?[a-z]+:\]|&&\[|^\/.*\/[a-z]*$/

export function tryRegExp(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags)
  } catch {
    return undefined
  }
}

/** The regular expression for a JSON Schema pattern, if JavaScript reads it as its author meant. */
export function toRegExp(pattern: string): RegExp | undefined {
  const bare = pattern.replaceAll('\\\\', '')
  if (FOREIGN.test(bare)) return undefined
  return tryRegExp(pattern, /\\[pPu]\{|[\u{10000}-\u{10ffff}]/u.test(bare) ? 'u' : '')
}
