// Fills in one relationship of some models: by ids where the server allows, and else from its related URL.

import { identityOf, isLoaded } from '../../codec/model/identity.js'
import { linkageOf, linksOf } from '../../codec/model/inspect.js'
import { knowledgeOf } from '../../codec/model/knowledge.js'
import type { Model } from '../../codec/model/model.js'
import { decodedField, type Origin, originOf } from '../../codec/model/origin.js'
import type { RelationshipObject } from '../../spec/document.js'
import { fail } from '../../spec/json-api-error.js'
import { hrefOf } from '../../spec/links.js'
import type { Call } from '../call.js'
import type { ClientConfig } from '../config.js'
import { all } from '../paging/all.js'
import { perform } from '../perform.js'
import type { Success } from '../response/response.js'
import { readByIds } from './by-ids.js'
import { mapModels, modelsIn } from './models.js'

/** A relationship to fill in, and the include paths that go on from it. */
export interface Step {
  key: string
  below: string[]
}

function wireName(origin: Origin, key: string): string {
  return decodedField(origin, key)?.name ?? key
}

/** Whether a model has only links for a relationship, or one page of it. */
function lacksLinkage(owner: Model, key: string): boolean {
  const origin = originOf(owner)
  return owner[key] === undefined || (!!origin && knowledgeOf(origin, wireName(origin, key)).isPartial)
}

async function readRelated(config: ClientConfig, owner: Model, key: string): Promise<Success<unknown>> {
  const { type, id } = owner
  const link = hrefOf(linksOf<object, string>(owner, key)?.related)
  if (!link && !config.options.schema) fail('unexpected-data', `Found no way to load ${key} of ${type} ${id}`)
  const call: Call = {
    method: 'GET',
    target: link ? { link } : { endpoint: { kind: 'related', type, id, key } },
  }
  // With only links, the first reply has to show whether it is a list.
  let response = Array.isArray(owner[key]) ? undefined : await perform(config, call)
  if (!response || (response.ok && response.body.links?.next)) response = await all(config, call)
  if (!response.ok) throw response.error
  return response
}

/** The related models as identifiers, each with the meta that it had in the owner's linkage. */
function toLinkage(related: unknown, owner: Model, key: string): unknown {
  const held = new Map(
    modelsIn(linkageOf(owner, key)).map((identifier) => [identityOf(identifier), identifier]),
  )
  return mapModels(related, (model) => held.get(identityOf(model)) ?? { type: model.type, id: model.id })
}

/** Gives a copy the whole of a relationship, in its origin too, since a write goes by that. */
function setWhole(owner: Model, key: string, related: unknown, source: Origin | undefined): void {
  const origin = originOf(owner)
  if (origin) {
    const name = wireName(origin, key)
    const { relationships } = origin.resource
    const { self, related: link } = relationships?.[name]?.links ?? {}
    const own = { data: toLinkage(related, owner, key), links: { self, related: link } } as RelationshipObject
    const whole = source?.resource.relationships?.[name] ?? own
    origin.resource = { ...origin.resource, relationships: { ...relationships, [name]: whole } }
    const others = [...(origin.withheld ?? [])].filter(([each]) => each !== name)
    origin.withheld = new Map([...others, ...(source?.withheld ?? [])])
  }
  owner[key] = related
}

/** Drupal says in `meta.omitted` that it left members out. A write must then not take the rest for the whole. */
function setFromRelated(owner: Model, key: string, { data, body }: Success<unknown>): void {
  const origin = originOf(owner)
  if (origin && body.meta?.omitted) {
    origin.withheld = new Map(origin.withheld).set(wireName(origin, key), { members: [] })
    owner[key] = data
  } else setWhole(owner, key, data, undefined)
}

/** Reads the owners again, with the relationship included. */
async function loadLinkage(config: ClientConfig, owners: Model[], { key, below }: Step): Promise<void> {
  const reread = await readByIds(config, owners, [key, ...below.map((path) => `${key}.${path}`)])
  for (const owner of owners) {
    const again = reread.get(identityOf(owner))
    if (again && !lacksLinkage(again, key)) setWhole(owner, key, again[key], originOf(again))
    else setFromRelated(owner, key, await readRelated(config, owner, key))
  }
}

/** Reads the members that are only identifiers. One that the server does not give stays an identifier. */
async function loadMembers(config: ClientConfig, owners: Model[], { key, below }: Step): Promise<void> {
  const missingIn = (owner: Model): Model[] => modelsIn(owner[key]).filter((model) => !isLoaded(model))
  const found = await readByIds(config, owners.flatMap(missingIn), below)
  for (const owner of owners) {
    if (missingIn(owner).some((model) => !found.has(identityOf(model)))) {
      const { data } = await readRelated(config, owner, key)
      // One that it leaves out is not asked for again.
      const unknown = missingIn(owner).filter((model) => !found.has(identityOf(model)))
      for (const model of [...unknown, ...modelsIn(data)]) found.set(identityOf(model), model)
    }
    owner[key] = mapModels(owner[key], (model) =>
      isLoaded(model) ? model : (found.get(identityOf(model)) ?? model),
    )
  }
}

export async function loadRelationship(config: ClientConfig, owners: Model[], step: Step): Promise<void> {
  await loadLinkage(
    config,
    owners.filter((owner) => lacksLinkage(owner, step.key)),
    step,
  )
  await loadMembers(config, owners, step)
}
