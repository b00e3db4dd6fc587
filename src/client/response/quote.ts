const LONGEST_QUOTE = 300

/** The words of a server, or of anything that was thrown, without what they may have echoed from the request. */
export function quote(said: unknown, secrets: readonly string[]): string {
  const { message = said, cause } = Object(said) as { message?: unknown; cause?: { code?: string } }
  let text = typeof message === 'string' ? message : ''
  for (const secret of secrets) if (secret.length > 3) text = text.replaceAll(secret, '…')
  if (cause?.code) text += ` (${cause.code})`
  return text.replace(/\?\S+=\S*|\p{Cc}/gu, ' ').slice(0, LONGEST_QUOTE)
}
