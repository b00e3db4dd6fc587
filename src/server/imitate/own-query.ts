// Turns the query of a read into the one that our server takes for it.

import type { Parameter } from '../../spec/query-string.js'
import { badRequest } from '../http-error.js'
import type { QueryScope } from '../request/query-field.js'
import type { Imitation } from './imitation.js'

const PAGE_PARAMETERS = { number: ['page[number]', 'page[size]'], offset: ['page[offset]', 'page[limit]'] }

export function isPageParameter([name]: Parameter): boolean {
  return name.startsWith('page[')
}

/** The real server may pass over a key that it lacks, and give its first page each time. Here the slip shows. */
function checkPageKeys({ paging }: Imitation, parameters: readonly Parameter[]): void {
  const known = paging.flatMap((style) => PAGE_PARAMETERS[style])
  const [parameter] = parameters.filter(isPageParameter).find(([name]) => !known.includes(name)) ?? []
  if (parameter) throw badRequest(`This server pages by ${known.join(', ')}`, { parameter })
}

function cutToLimit([name, value]: Parameter, maxPageSize: number): Parameter {
  const isSize = name === 'page[size]' || name === 'page[limit]'
  return [name, isSize && Number(value) > maxPageSize ? `${maxPageSize}` : value]
}

export function toOwnQuery(imitation: Imitation, scope: QueryScope, asked: URLSearchParams): URLSearchParams {
  const parameters = imitation.toOwnParameters?.([...asked], scope) ?? [...asked]
  checkPageKeys(imitation, parameters)
  if (!imitation.cutsPages) return new URLSearchParams([...parameters])
  return new URLSearchParams(parameters.map((parameter) => cutToLimit(parameter, scope.limits.maxPageSize)))
}
