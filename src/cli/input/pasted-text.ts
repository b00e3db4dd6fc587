// Undoes what copying from a web page or a chat does to a text. Every line keeps its number.

export const NO_BREAK_SPACE = /[\u00a0\u2007\u202f]/

const FENCED = /^(\s*)(`{3,}|~{3,})[^\n`]*(\n[\s\S]*)$/

/** The text inside a Markdown code fence, if it starts with one. */
export function withoutFence(text: string): string {
  const [, before, fence, rest] = FENCED.exec(text) ?? []
  if (!fence || !rest) return text
  const inside = rest.trimEnd()
  return before + (inside.endsWith(fence) ? inside.slice(0, -fence.length) : rest)
}

export function withPlainSpaces(text: string): string {
  return text.replace(new RegExp(NO_BREAK_SPACE, 'g'), ' ')
}

/** The same for JSON, whose strings keep theirs. */
export function withPlainSpacesOutsideStrings(text: string): string {
  let isInString = false
  return text.replace(/\\.|"|[\u00a0\u2007\u202f]/g, (token) => {
    if (token === '"') isInString = !isInString
    return isInString ? token : withPlainSpaces(token)
  })
}
