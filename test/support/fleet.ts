// A schema with every shape of relationship, for two tenants.
import { defineSchema, toMany, toOne } from 'jsonapi-kit'
import * as z from 'zod'

const nullable = true
const attributes = {
  tenant: z.string(),
  name: z.string(),
  size: z.int().nullable().default(null),
  flags: z.array(z.string()).default([]),
}

export const fleet = defineSchema({
  sailors: {
    attributes,
    relationships: {
      partner: toOne('sailors', { inverse: 'partner', nullable }),
      office: toOne('ports', { inverse: 'master', nullable }),
      licence: toOne('licences', { inverse: 'holder', nullable }),
      boats: toMany('boats', { inverse: 'crew' }),
      favourites: toMany(['ports', 'boats']),
    },
  },
  ports: {
    attributes,
    relationships: {
      master: toOne('sailors', { inverse: 'office', nullable }),
      twins: toMany('ports', { inverse: 'twins' }),
      boats: toMany('boats', { inverse: 'port' }),
      notes: toMany('notes', { inverse: 'subject' }),
    },
  },
  boats: {
    attributes,
    relationships: {
      owner: toOne('sailors'),
      port: toOne('ports', { inverse: 'boats', nullable }),
      crew: toMany('sailors', { inverse: 'boats' }),
      notes: toMany('notes', { inverse: 'subject' }),
    },
  },
  licences: { attributes, relationships: { holder: toOne('sailors', { inverse: 'licence' }) } },
  notes: {
    attributes,
    relationships: {
      subject: toOne(['ports', 'boats'], { inverse: 'notes' }),
      about: toOne(['sailors', 'notes'], { nullable }),
    },
  },
})

export const TYPES = Object.keys(fleet.definition)

export function relationshipsOf(type) {
  return Object.entries(fleet.definition[type].relationships)
}

/** An id starts with its tenant. Each resource links to its own tenant's and to the other's. */
export function fleetSeed() {
  const ids = ['a1', 'a2', 'b1', 'b2']
  const across = { a1: 'b1', a2: 'a1', b1: 'a2', b2: 'b1' }
  const to = (type, id) => ({ type, id })
  const each = (links) =>
    ids.map((id, index) => ({
      id,
      tenant: id[0],
      name: id[0] === 'b' ? `secret ${index}` : `Open ${index}`,
      size: index % 3 === 0 ? null : index,
      flags: ['red', 'blue'].slice(index % 3),
      ...links(id, index),
    }))
  return {
    sailors: each((id) => (id === 'b1' ? { partner: to('sailors', 'a1') } : {})),
    ports: each((id, index) => ({
      master: to('sailors', ids[(index + 1) % 4]),
      twins: id === 'b2' ? [to('ports', 'a1'), to('ports', 'b1')] : [],
    })),
    boats: each((id) => ({
      owner: to('sailors', id === 'b1' ? 'a2' : id),
      port: to('ports', across[id]),
      crew: [to('sailors', id), to('sailors', across[id])],
    })),
    licences: each((id) => ({ holder: to('sailors', id) })).filter(({ id }) => id.endsWith('1')),
    notes: each((id, index) => ({
      subject: to(index % 2 ? 'ports' : 'boats', across[id]),
      about: to('sailors', across[id]),
    })),
  }
}

/** All that is stored, by `type/id`, with each relationship as a sorted list of such keys. */
export async function stateOf(sources) {
  const keyOf = ({ type, id }) => `${type}/${id}`
  const state = {}
  for (const type of TYPES) {
    for (const model of (await sources[type].findMany({ query: { sort: [], params: {} } })).data) {
      const links = relationshipsOf(type).map(([key]) => [key, [model[key] ?? []].flat().map(keyOf).sort()])
      state[keyOf(model)] = { ...model, ...Object.fromEntries(links) }
    }
  }
  return state
}
