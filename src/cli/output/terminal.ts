const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu

/** Spells out what a terminal would obey instead of show: escape sequences, line breaks, direction marks. */
export function harmless(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

/** The same for text whose line feeds are meant. */
export function harmlessLines(text: string): string {
  return text.split('\n').map(harmless).join('\n')
}

/** Prints one line on stderr. */
export function printNote(message: string): void {
  process.stderr.write(`${harmless(message)}\n`)
}

export function printWarning(message: string): void {
  printNote(`warning: ${message}`)
}

/** Prints a failure on stderr. Its further lines are indented, so that none can pass for another message. */
export function printError(message: string): void {
  process.stderr.write(`error: ${harmlessLines(message).replaceAll('\n', '\n  ')}\n`)
}

/** Writes text to stdout as it is, and waits until the reader has taken it. */
export function printOutput(text: string): Promise<void> {
  // A failed write is also an event of the stream, and the program handles it there.
  return new Promise((resolve) => process.stdout.write(text, () => resolve()))
}
