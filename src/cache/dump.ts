// Writes the cache as plain JSON, and reads that back.

import type { ResourceObject } from '../spec/document.js'
import { isObject } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import { checkResource } from './check.js'
import { applyNow, type Context } from './context.js'
import { doubtFields } from './store/doubt.js'
import { type Asked, type Entry, LIST } from './store/entry.js'
import { merge } from './store/merge.js'
import { touch } from './store/pass.js'
import { allEntries } from './store/table.js'
import { beneathLayers } from './store/timeline.js'
import { copyWireValue } from './store/wire-value.js'
import { toResource } from './view/to-resource.js'

/** A resource as it is on the wire. */
interface DumpedResource extends ResourceObject {
  /** The fields that were asked for, where that was not all of them. */
  asked?: string[]
  /** The fields that may have another value on the server. */
  doubted?: string[]
}

/** What a cache holds, as plain JSON. */
export interface Dump {
  version: 1
  /** The types that the schema had. */
  types: string[]
  resources: DumpedResource[]
}

function dumpEntry(entry: Entry): DumpedResource {
  const { asked, doubts, resolveLinks } = entry.state
  const resource: DumpedResource = copyWireValue(toResource(entry))
  for (const holder of [resource, ...Object.values(resource.relationships ?? {})]) {
    if (holder.links && resolveLinks) holder.links = resolveLinks(holder.links)
  }
  if (asked !== 'all') resource.asked = [...(asked ?? [])]
  if (doubts) resource.doubted = [...doubts.keys()]
  return resource
}

export function dump({ store, timeline }: Context): Dump {
  const isResource = ({ identifier, state }: Entry): boolean => identifier.type !== LIST && !!state.asked
  const resources = beneathLayers(timeline, () => allEntries(store.table).filter(isResource).map(dumpEntry))
  return { version: 1, types: [...store.types.keys()], resources }
}

function askedOf({ asked }: DumpedResource): Asked {
  return Array.isArray(asked) ? new Set(asked) : 'all'
}

function checkDump({ store: { types } }: Context, given: unknown): asserts given is Dump {
  if (!isObject(given) || !('version' in given))
    fail('invalid-document', 'Expected a dump, parsed from its JSON')
  if (given.version !== 1)
    fail('invalid-document', `A dump of version ${given.version} cannot be read`, '/version')
  if (!Array.isArray(given.resources)) fail('invalid-document', 'Expected a list', '/resources')
  const declared = new Set([given.types].flat())
  for (const [index, resource] of given.resources.entries()) {
    const at = `/resources/${index}`
    checkResource(types, resource, askedOf(resource ?? {}), at)
    const isGone = types.size > 0 && declared.has(resource.type) && !types.has(resource.type)
    if (isGone) fail('validation-failed', `The schema has no type ${JSON.stringify(resource.type)}`, at)
  }
}

export function restore(context: Context, given: unknown): void {
  checkDump(context, given)
  const { resources } = given
  applyNow(context, (pass) => {
    merge(pass, { resources, isSent: false, askedOf })
    for (const { doubted, ...resource } of resources) {
      if (Array.isArray(doubted)) doubtFields(pass, touch(pass, resource), doubted)
    }
  })
}
