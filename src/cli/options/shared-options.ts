import { Option } from 'commander'
import { CliError, EXIT_USAGE } from '../output/cli-error.js'

export type KeyCaseName = 'kebab' | 'snake'

/** `--key-case`, for a command that takes a schema module. */
export function keyCaseOption(): Option {
  const description = "the server's spelling of field names; default: as the schema says"
  return new Option('--key-case <case>', description).choices(['kebab', 'snake'])
}

/** Gathers the values of an option that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value]
}

/** `--fields`, which gives `options.fields` as lists by type, or `undefined`. */
export function fieldsOption(description: string): Option {
  function add(text: string, earlier: Record<string, string[]> = {}): Record<string, string[]> {
    const [, type, list] = /^([^=[\]]+)=(.*)$/.exec(text) ?? []
    if (type === undefined || list === undefined)
      throw new CliError('--fields must look like articles=title,author', EXIT_USAGE)
    const before = Object.hasOwn(earlier, type) ? (earlier[type] ?? []) : []
    return { ...earlier, [type]: [...before, ...list.split(',').filter(Boolean)] }
  }
  return new Option('--fields <type=names>', `${description}; may be repeated`).argParser(add)
}

/** Reads the value of an option as a whole number within bounds. */
export function wholeNumber(option: string, least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
    throw new CliError(`${option} must be a whole number from ${least} to ${most}`, EXIT_USAGE)
  }
}
