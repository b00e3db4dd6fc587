// Takes in a document that answers no request, such as a socket's message.

import { parse } from '../codec/read/parse.js'
import { isRequired } from '../schema/definition/resource-type.js'
import type { JsonApiDocument, ResourceObject } from '../spec/document.js'
import { isObject } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import { checkResource } from './check.js'
import { applyNow, type Context } from './context.js'
import { CREATION, noteChange } from './store/change-times.js'
import type { Asked, State } from './store/entry.js'
import { merge, NO_FIELDS } from './store/merge.js'
import { type Pass, type Store, touch } from './store/pass.js'

function checkedResources(
  { types }: Store,
  document: JsonApiDocument,
  member: 'data' | 'included',
): ResourceObject[] {
  const given = document[member] ?? []
  const resources = Array.isArray(given) ? given : [given]
  for (const [index, resource] of resources.entries()) {
    checkResource(types, resource, NO_FIELDS, given === resources ? `/${member}/${index}` : `/${member}`)
  }
  return resources
}

/** A message may hold only what changed. A new resource counts as whole if it has all that the schema requires. */
function askedIn({ types }: Store): (resource: ResourceObject, held: State) => Asked {
  const required = new Map([...types].map(([name, type]) => [name, type.attributes.filter(isRequired)]))
  return ({ type, attributes }, held) => {
    if (held.asked || !attributes) return NO_FIELDS
    const isWhole = required
      .get(type)
      ?.every(({ name, writeOnly }) => writeOnly || Object.hasOwn(attributes, name))
    return isWhole === false ? NO_FIELDS : 'all'
  }
}

/** A resource that is not held may be new, and a value that has no held one to be compared with may be the news. */
function noteUnseen(pass: Pass, resources: readonly ResourceObject[]): void {
  const unseen = new Map<string, Set<string>>()
  for (const resource of resources) {
    const { type, attributes, relationships } = resource
    const { state } = touch(pass, resource)
    const subjects = unseen.get(type) ?? new Set()
    unseen.set(type, subjects)
    if (!state.asked) subjects.add(CREATION)
    for (const name in attributes) if (!Object.hasOwn(state.attributes, name)) subjects.add(name)
    for (const name in relationships) if (state.relations.get(name)?.data === undefined) subjects.add(name)
  }
  for (const [type, subjects] of unseen) for (const subject of subjects) noteChange(pass, type, subject)
}

export function writeMessage(context: Context, message: unknown): void {
  const document = typeof message === 'string' ? parse(message) : message
  if (!isObject(document) || !('data' in document)) fail('invalid-document', 'Expected a document with data')
  const primary = checkedResources(context.store, document as JsonApiDocument, 'data')
  const included = checkedResources(context.store, document as JsonApiDocument, 'included')
  const askedOf = askedIn(context.store)
  applyNow(context, (pass) => {
    noteUnseen(pass, primary)
    merge(pass, { resources: [...primary, ...included], isSent: false, askedOf })
  })
}
