import { CliError } from '../../output/cli-error.js'
import type { Input } from '../../read-input.js'

/** A status line and its headers. With several URLs, curl prints it right after the last body. */
const HEAD = /(?<=^|[}\]])HTTP\/[\d.]+ (\d{3})\b[^\n]*(?:\n[^\s{[][^\n]*)*/gm

/** The bodies in the output of `curl -i`, without their headers. Any other input is its own only body. */
export function splitTranscript(input: Input): Input[] {
  const { name, text } = input
  if (!/^\s*HTTP\/[\d.]+ \d{3}\b/.test(text)) return [input]
  const heads = [...text.trimStart().matchAll(HEAD)]
  const lead = text.length - text.trimStart().length
  const bodies: Input[] = []
  let line = 1
  let offset = 0
  for (const [index, head] of heads.entries()) {
    const start = lead + head.index + head[0].length
    const body = text.slice(start, lead + (heads[index + 1]?.index ?? text.length))
    line += text.slice(offset, start).split('\n').length - 1
    offset = start
    if (head[1]?.startsWith('2') && body.trim()) bodies.push({ name, text: body, firstLine: line })
  }
  if (bodies.length > 0) return bodies
  throw new CliError(
    `${name}: it holds no successful response with a body; the last status is ${heads.at(-1)?.[1]}`,
  )
}
