// Reads the text of a file, a URL or standard input.
import { createReadStream } from 'node:fs'
import { toText } from '../codec/read/text.js'
import { fetchInput } from './input/fetch-input.js'
import type { HeaderList } from './options/header-option.js'
import { CliError, causeOf, EXIT_USAGE } from './output/cli-error.js'

/** How large one input may be. */
export const MAX_INPUT_BYTES = 128 * 1024 * 1024

/** The text of a file, a URL or standard input. */
export interface Input {
  /** What to call it in a message. That of a URL holds no credential and no query. */
  name: string
  /** With no byte-order mark, and with line feeds for line ends. */
  text: string
  /** Where it was asked for, if it came from a server. */
  url?: URL
  /** The number of its first line, if it is a part of a file. Default: 1. */
  firstLine?: number
}

export interface InputOptions {
  headers?: HeaderList | undefined
}

export function isUrl(location: string): boolean {
  return /^https?:\/\//i.test(location)
}

/** Standard input can be read only once. */
export function refuseRepeatedStdin(locations: readonly string[]): void {
  if (locations.indexOf('-') !== locations.lastIndexOf('-'))
    throw new CliError('standard input (-) can be given only once', EXIT_USAGE)
}

async function collect(chunks: AsyncIterable<Uint8Array>, name: string): Promise<Buffer> {
  const parts: Uint8Array[] = []
  let size = 0
  try {
    for await (const chunk of chunks) {
      size += chunk.length
      if (size > MAX_INPUT_BYTES) throw new Error(`it is larger than ${MAX_INPUT_BYTES / 2 ** 20} MiB`)
      parts.push(chunk)
    }
  } catch (error) {
    throw new CliError(`cannot read ${name}: ${causeOf(error)}`)
  }
  return Buffer.concat(parts)
}

function undecodable(bytes: Buffer, name: string): CliError {
  const start = bytes.toString('latin1', 0, 2)
  if (start === '\x1f\x8b' || start === 'PK')
    return new CliError(`${name}: it is compressed; unpack it first`)
  if (/^[\xfe\xff]|\0/.test(start))
    return new CliError(`${name}: it is broken UTF-16, or not text; save it as UTF-8`)
  const repaired = Buffer.from(bytes.toString('utf8'))
  const offset = bytes.findIndex((byte, index) => byte !== repaired[index])
  const line = bytes.toString('latin1', 0, offset < 0 ? bytes.length : offset).split(/\r\n?|\n/).length
  return new CliError(`${name}:${line}: the text is not UTF-8 or UTF-16; save it as UTF-8`)
}

function decodeInput(bytes: Buffer, name: string, charset?: string): string {
  let text: string
  try {
    text = toText(bytes, charset)
  } catch {
    throw undecodable(bytes, name)
  }
  if (text.slice(0, 4).includes('\0'))
    throw new CliError(`${name}: it is UTF-32, or not text; save it as UTF-8`)
  return text.replace(/^\ufeff+/, '').replace(/\r\r?\n|\r/g, '\n')
}

/** Reads a file, an HTTP URL, or standard input for `-`. Throws a `CliError` that names it. */
export async function readInput(location: string, { headers = [] }: InputOptions = {}): Promise<Input> {
  if (isUrl(location)) {
    const { name, url, chunks, charset } = await fetchInput(location, headers)
    return { name, url, text: decodeInput(await collect(chunks, name), name, charset) }
  }
  const name = location === '-' ? 'standard input' : location
  const bytes = await collect(location === '-' ? process.stdin : createReadStream(location), name)
  return { name, text: decodeInput(bytes, name) }
}
