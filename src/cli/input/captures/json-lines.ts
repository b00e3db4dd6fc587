// Reads JSON Lines: one response on each line.
import type { NamedInput } from '../../../openapi/read/api.js'
import { parseJsonInput } from '../../parse-input.js'
import type { Input } from '../../read-input.js'

export function isJsonLines({ text }: Input): boolean {
  const [first = '', second = ''] = text.trimStart().split(/\n\s*/, 2)
  return first.startsWith('{') && first.trimEnd().endsWith('}') && second.startsWith('{')
}

export function readJsonLines({ name, text, firstLine = 1 }: Input): NamedInput[] {
  return text.split('\n').flatMap((line, index) => {
    if (!line.trim()) return []
    const number = firstLine + index
    return { name: `${name}:${number}`, value: parseJsonInput({ name, text: line, firstLine: number }) }
  })
}
