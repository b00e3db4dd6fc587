// A reference stores its target's serial number. Comparing that, and not the target's `id`, reads no related entity.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { Failure } from '../../client/response/response.js'
import { linkageOf } from '../../codec/model/inspect.js'
import { isObject } from '../../spec/json.js'
import { readParameters } from '../../spec/query-string.js'
import { toProbe } from './dropped-rows.js'
import { type Item, withConditions } from './filter-items.js'
import { withParameters } from './parameters.js'

const STORED_TARGET = 'drupal_internal__target_id'

/** Each id costs a request. */
const MAX_LOOKUPS = 20

/** No reference stores this, so it stands for an id that no row refers to. */
const NO_TARGET = '-1'

/** Whether conditions only compare the ids of a row's own references, and few enough of them. */
export function canUseStoredIds(conditions: readonly Item[]): boolean {
  const comparesId = ({ path, operator }: Item): boolean =>
    /^\w+\.id$/.test(path) && /^(=|<>|IN|NOT IN|IS NULL|IS NOT NULL)$/.test(operator)
  return conditions.every(comparesId) && conditions.flatMap(({ values }) => values).length <= MAX_LOOKUPS
}

/** Any row that refers to an entity has its number in the linkage. There is nothing if that row is withheld. */
async function lookUp(
  request: PreparedRequest,
  send: Send,
  { field, id }: { field: string; id: string },
): Promise<string | undefined | Failure> {
  const unfiltered = readParameters(request.url.query).filter(([name]) => !name.startsWith('filter['))
  const response = await send(toProbe(withParameters(request, [...unfiltered, [`filter[${field}.id]`, id]])))
  if (!response.ok) return response
  const [row] = [response.data].flat()
  if (!isObject(row)) return response.body.meta?.omitted ? undefined : NO_TARGET
  const stored = [linkageOf(row, field)].flat().find((member) => member?.id === id)?.meta?.[STORED_TARGET]
  return stored === undefined ? undefined : `${stored}`
}

/** The request with these conditions on stored numbers. There is nothing if Drupal does not show one. */
export async function withStoredIds(
  request: PreparedRequest,
  conditions: readonly Item[],
  send: Send,
): Promise<PreparedRequest | Failure | undefined> {
  const changed: Item[] = []
  for (const condition of conditions) {
    const field = condition.path.slice(0, -'.id'.length)
    const values: string[] = []
    for (const id of condition.values) {
      const stored = await lookUp(request, send, { field, id })
      if (typeof stored !== 'string') return stored
      values.push(stored)
    }
    changed.push({ ...condition, path: `${field}.meta.${STORED_TARGET}`, values })
  }
  return withConditions(request, changed)
}
