// A reference stores its target's serial number. Comparing that, and not the target's `id`, reads no related entity.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import { linkageOf } from '../../codec/model/inspect.js'
import { isObject } from '../../spec/json.js'
import { readParameters } from '../../spec/query-string.js'
import { NEVER, toProbe } from './dropped-rows.js'
import { type Item, withConditions } from './filter-items.js'
import { withParameters } from './with-parameters.js'

const STORED_TARGET = 'drupal_internal__target_id'

/** Each id costs a request. */
const MAX_LOOKUPS = 20

function comparesOwnReference({ path, operator }: Item): boolean {
  return /^\w+\.id$/.test(path) && /^(=|<>|IN|NOT IN)$/.test(operator)
}

/** The number that stands for an id, from a row that refers to it: none if no row does, `undefined` if it is not shown. */
async function lookUp(
  request: PreparedRequest,
  send: Send,
  { field, id }: { field: string; id: string },
): Promise<string[] | undefined> {
  const unfiltered = readParameters(request.url.query).filter(([name]) => !name.startsWith('filter['))
  const response = await send(toProbe(withParameters(request, [...unfiltered, [`filter[${field}.id]`, id]])))
  if (!response.ok) return undefined
  const [row] = [response.data].flat()
  if (!isObject(row)) return response.body.meta?.omitted ? undefined : []
  const stored = [linkageOf(row, field)].flat().find((member) => member?.id === id)?.meta?.[STORED_TARGET]
  return stored === undefined ? undefined : [`${stored}`]
}

function toStoredCondition(condition: Item, field: string, values: readonly string[]): Item {
  if (values.length > 0) return { ...condition, path: `${field}.meta.${STORED_TARGET}`, values }
  const isNegated = condition.operator === '<>' || condition.operator === 'NOT IN'
  return { ...condition, ...(isNegated ? { path: field, operator: 'IS NOT NULL', values } : NEVER) }
}

/** The request with these conditions on stored numbers. There is nothing unless each compares a few ids. */
export async function withStoredIds(
  request: PreparedRequest,
  conditions: readonly Item[],
  send: Send,
): Promise<PreparedRequest | undefined> {
  const ids = conditions.flatMap(({ values }) => values)
  if (!conditions.every(comparesOwnReference) || ids.length > MAX_LOOKUPS) return undefined
  const changed: Item[] = []
  for (const condition of conditions) {
    const field = condition.path.slice(0, -'.id'.length)
    const values: string[] = []
    for (const id of condition.values) {
      const stored = await lookUp(request, send, { field, id })
      if (!stored) return undefined
      values.push(...stored)
    }
    changed.push(toStoredCondition(condition, field, values))
  }
  return withConditions(request, changed)
}
