import { Option } from 'commander'
import { CliError, EXIT_USAGE } from '../output/cli-error.js'

/** Request headers, as `Headers` takes them. */
export type HeaderList = [name: string, value: string][]

function addHeader(text: string, earlier: HeaderList = []): HeaderList {
  const [, name, value] = /^\s*([\w!#$%&'*+.^`|~-]+)\s*:\s*([\t\x20-\x7e\x80-\xff]*?)\s*$/.exec(text) ?? []
  // Commander's own error would repeat the argument, which is often a credential.
  if (name === undefined || value === undefined) {
    const advice = 'must look like "Name: value", on one line and in Latin-1'
    throw new CliError(`--header number ${earlier.length + 1} ${advice}`, EXIT_USAGE)
  }
  return [...earlier, [name, value]]
}

/** `--header`, which gives `options.header` as a `HeaderList`, or `undefined`. */
export function headerOption(): Option {
  return new Option(
    '-H, --header <header>',
    'send a header to each URL, as "Name: value"; may be repeated',
  ).argParser(addHeader)
}
