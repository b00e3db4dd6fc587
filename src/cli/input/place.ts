import type { Input } from '../read-input.js'

/** The name, line and column of an offset in an input. */
export function placeOf({ name, text, firstLine = 1 }: Input, offset: number): string {
  const lines = text.slice(0, offset).split('\n')
  return `${name}:${firstLine + lines.length - 1}:${(lines.at(-1)?.length ?? 0) + 1}`
}
