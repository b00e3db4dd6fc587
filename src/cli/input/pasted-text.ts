// Undoes what copying from a web page or a chat does to a text. Every line keeps its number.

export const NO_BREAK_SPACE = /[\u00a0\u2007\u202f]/

/** A fence that is not indented, or that starts the text. Neither JSON nor a description in YAML can have one. */
const FENCE = /(?:^\s*|\n)(`{3,}|~{3,})[^\n`]*(?=\n)/

/** The text inside its first Markdown code fence, if it has one. */
export function withoutFence(text: string): string {
  const opening = FENCE.exec(text)
  if (!opening) return text
  const start = opening.index + opening[0].length
  const fence = opening[1] as string
  const rest = text.slice(start).trimEnd()
  const closing = rest.indexOf(`\n${fence}`)
  const end = closing >= 0 ? closing + 1 : rest.length - (rest.endsWith(fence) ? fence.length : 0)
  return text.slice(0, start).replace(/[^\n]/g, '') + rest.slice(0, end)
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
