// Learns what a dotted path of fields leads through: from the schema, or else from a page that includes it.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import { walkPath } from '../../schema/definition/field-path.js'
import type { JsonApiDocument } from '../../spec/document.js'
import { getOwn } from '../../spec/json.js'
import {
  type FieldKind,
  type FieldKinds,
  kindsIn,
  kindsOfTypes,
  listedType,
  schemaTypes,
} from './known-fields.js'
import { keyOf, membersOf } from './linkage.js'
import { documentOf, sideRead } from './side-requests.js'

/** For a path of relationships, the fields of the list's resources, and then of those behind each step. */
export type FieldsAlong = (path: readonly string[]) => Promise<FieldKinds[]>

function shownAlong({ data, included = [] }: JsonApiDocument, path: readonly string[]): FieldKinds[] {
  let reached = [data ?? []].flat()
  const byKey = new Map([...reached, ...included].map((resource) => [keyOf(resource), resource]))
  const levels = [kindsIn(reached)]
  for (const name of path) {
    const members = reached.flatMap(({ relationships }) => membersOf(getOwn(relationships, name)?.data))
    reached = [...new Set(members.flatMap((member) => byKey.get(keyOf(member)) ?? []))]
    levels.push(kindsIn(reached))
  }
  return levels
}

/** Each path is read at most once. One that cannot be read has no known fields. */
export function createFieldsAlong(request: PreparedRequest, send: Send): FieldsAlong {
  const types = schemaTypes(request)
  const type = listedType(request)
  const pages = new Map<string, JsonApiDocument>()
  return async (path) => {
    if (types && type) {
      return walkPath(types, [type], [...path, 'id'].join('.'), 'byName').map(({ owners }) =>
        kindsOfTypes(owners),
      )
    }
    const include = path.join('.')
    if (!pages.has(include)) {
      const page = await send(sideRead(request, request.url.path, include ? [['include', include]] : []))
      pages.set(include, page.ok ? documentOf(page, request) : {})
    }
    return shownAlong(pages.get(include) ?? {}, path)
  }
}

/** The kind of each leading step that is a relationship. */
export async function relationshipsAlong(
  steps: readonly string[],
  fieldsAlong: FieldsAlong,
): Promise<FieldKind[]> {
  let levels = await fieldsAlong([])
  let count = 0
  for (const step of steps) {
    const kind = levels[count]?.get(step)
    if (!kind || kind === 'attribute') break
    levels = await fieldsAlong(steps.slice(0, ++count))
  }
  return steps.slice(0, count).map((step, index) => levels[index]?.get(step) ?? 'toOne')
}
