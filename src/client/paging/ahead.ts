import type { Link } from '../../spec/document.js'
import { hrefOf } from '../../spec/links.js'
import { printParameters, readParameters } from '../../spec/query-string.js'
import type { Address } from '../request/address.js'
import { mergeQueries } from '../request/url.js'
import type { Success } from '../response/response.js'

function parametersOf(link: Link | undefined): Map<string, string> {
  return new Map(readParameters(hrefOf(link)?.split('?')[1] ?? ''))
}

/** The addresses from the second page to the last, if the first's links to those two differ only in a number. */
export function* addressesAhead(
  { body }: Success<unknown>,
  first: Address,
  second: Address,
): Generator<Address> {
  const next = parametersOf(body.links?.next)
  const last = parametersOf(body.links?.last)
  const [name, ...others] = [...last.keys()].filter((key) => last.get(key) !== next.get(key))
  if (!name || others.length > 0 || /cursor|after|before/.test(name)) return
  const start = Number(next.get(name))
  const firstOffset = Number(parametersOf(`?${first.query}`).get(name) ?? 0)
  const step = /offset|skip/.test(name) ? start - firstOffset : 1
  for (let value = start; step > 0 && value <= Number(last.get(name)); value += step) {
    yield { ...second, query: mergeQueries(second.query, printParameters([[name, `${value}`]])) }
  }
}
