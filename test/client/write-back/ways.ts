// Every way to hold a boat, edit it and write it back.
import { produce } from 'immer'
import { diff, track } from 'jsonapi-kit'
import { atomic } from 'jsonapi-kit/atomic'

const URL = '/boats/1'

function mutating(model, save) {
  return {
    get: () => model,
    set: (key, value) => Object.assign(model, { [key]: value }),
    save: () => save(model),
  }
}

function copying(model, copy, save) {
  let current = model
  return {
    get: () => current,
    set(key, value) {
      current = copy(current, key, value)
    },
    save: () => save(current),
  }
}

const spread = (model, key, value) => ({ ...model, [key]: value })
const immer = (model, key, value) => produce(model, (draft) => void Object.assign(draft, { [key]: value }))

function diffing(client, model, copy) {
  let saved = model
  return copying(model, copy, async (current) => {
    const response = await client.patch(URL, diff(saved, current))
    if (response.ok) saved = current
    return response
  })
}

/** Each takes a client and the boat as it was read. */
export const ways = {
  model: (client, model) => mutating(model, (boat) => client.patch(URL, boat)),
  'spread copy': (client, model) => copying(model, spread, (boat) => client.patch(URL, boat)),
  'Immer copy': (client, model) => copying(model, immer, (boat) => client.patch(URL, boat)),
  draft: (client, model) => mutating(track(model), (draft) => client.patch(URL, draft)),
  'draft of an Immer copy': (client, model) =>
    mutating(track(immer(model, 'copied', undefined)), (draft) => client.patch(URL, draft)),
  diff: (client, model) => diffing(client, model, spread),
  PUT: (client, model) => mutating(track(model), (draft) => client.put(URL, draft)),
  atomic: (client, model) =>
    mutating(track(model), (draft) => atomic(client, (each) => [each.update(draft)])),
  'relationship URL': (client, model) =>
    mutating(model, (boat) => client.patch(`${URL}/relationships/crew`, boat.crew)),
  'atomic relationship': (client, model) =>
    mutating(model, (boat) => atomic(client, (each) => [each.relationship(boat, 'crew').set(boat.crew)])),
}
