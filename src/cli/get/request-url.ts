import { CliError, EXIT_USAGE } from '../output/cli-error.js'
import { isUrl } from '../read-input.js'

/** The query options of the command line. */
export interface QueryFlags {
  include?: string[]
  fields?: Record<string, string[]>
  sort?: string[]
  filter?: string[]
  page?: string[]
}

type Parameter = [name: string, value: string]

/** `==` is left to the expression of a dialect such as RSQL. */
const ASSIGNMENT = /^([^\s=()[\]{}'"<>!]+)((?:\[[^[\]]*\])*)=(?!=)(.*)$/s

function toMember(family: 'filter' | 'page', text: string): Parameter {
  const [, name, brackets, value = ''] = ASSIGNMENT.exec(text) ?? []
  if (name !== undefined) return [`${family}[${name}]${brackets}`, value]
  if (family === 'page') throw new CliError('--page must look like size=10', EXIT_USAGE)
  return [family, text]
}

/** The URL with the options in its query. An option replaces the URL's parameter of the same name. */
export function toRequestUrl(location: string, flags: QueryFlags): URL {
  // No message repeats the URL, which may hold a credential.
  if (!isUrl(location) || !URL.canParse(location))
    throw new CliError('the URL must be whole, such as https://api.example.com/articles', EXIT_USAGE)
  const url = new URL(location)
  if (url.username || url.password)
    throw new CliError('a URL cannot hold credentials; use --header "Authorization: ..."', EXIT_USAGE)
  const { fields = {}, filter = [], page = [] } = flags
  const added = new URLSearchParams([
    ...(['include', 'sort'] as const).flatMap((name) => (flags[name] ? [[name, flags[name].join()]] : [])),
    ...Object.entries(fields).map(([type, names]) => [`fields[${type}]`, names.join()]),
    ...filter.map((text) => toMember('filter', text)),
    ...page.map((text) => toMember('page', text)),
  ])
  // The rest of the query keeps its spelling, which a signed URL depends on.
  const kept = url.search
    .slice(1)
    .split('&')
    .filter((pair) => ![...new URLSearchParams(pair).keys()].some((name) => added.has(name)))
  url.search = [...kept, `${added}`].filter(Boolean).join('&')
  return url
}
