const LONGEST_QUOTE = 300

/** The start of a text, with an ellipsis for each secret. It reads no further than it shows. */
function masked(text: string, secrets: readonly string[]): string {
  const longestFirst = [...secrets].sort((one, other) => other.length - one.length)
  let shown = ''
  let position = 0
  while (position < text.length && shown.length < LONGEST_QUOTE) {
    const secret = longestFirst.find((each) => text.startsWith(each, position))
    shown += secret ? '…' : text[position]
    position += secret?.length || 1
  }
  return shown
}

/** The words of a server, or of anything that was thrown, without what they may have echoed from the request. */
export function quote(said: unknown, secrets: readonly string[]): string {
  const { message = said, cause } = Object(said) as { message?: unknown; cause?: { code?: string } }
  const words = masked(typeof message === 'string' ? message : '', secrets)
  const text = cause?.code ? `${words} (${cause.code})` : words
  // A URL's query holds the same values in another spelling, and a control character could steer a terminal.
  return text.replace(/\?\S+=\S*|\p{Cc}/gu, ' ')
}
