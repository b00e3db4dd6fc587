// Turns the graph of a document into trees, which hold exactly the paths in `include`.

import { type JsonObject, setOwn } from '../../spec/json.js'
import { matchRelationshipUrl } from '../../spec/relationship.js'
import type { IncludeTree } from '../include-tree.js'
import type { Body, Model } from '../model/model.js'
import { type Origin, type Reading, spelledField } from '../model/origin.js'
import type { Expectation } from '../schema-binding.js'
import { cut, edgesOf, type Grow, leadsOn, regrow, sprout } from './branches.js'
import { includeOf } from './selection.js'
import { growUnasked } from './unasked-trees.js'

/** A place in the include paths. A resource has one model there, however often it is reached. */
interface Place {
  below: Map<string, Grow>
  grown: Map<Origin, JsonObject>
}

/** Grows the models at the top of some include paths. The paths are in wire names if the request is known. */
function growAlong(include: IncludeTree, reading: Reading, { request }: Expectation): Grow {
  const { rename, schema } = request ? reading : ({} as Reading)

  function toGrow(paths: IncludeTree): Grow {
    const place: Place = { below: new Map(), grown: new Map() }
    for (const [name, rest] of paths) {
      const grow = toGrow(rest)
      place.below.set(name, grow)
      if (rename && !paths.has(rename(name))) place.below.set(rename(name), grow)
    }
    return (origin) => {
      let model = place.grown.get(origin)
      if (!model) {
        model = sprout(origin)
        place.grown.set(origin, model)
        link(model, origin, place)
      }
      return model
    }
  }

  function link(model: JsonObject, origin: Origin, { below }: Place): void {
    for (const { key, value } of edgesOf(origin)) {
      const name = schema?.wireField(origin.resource.type, key)?.name ?? spelledField(key)?.name ?? key
      setOwn(model, key, regrow(value, below.get(name) ?? cut))
    }
  }

  return toGrow(include)
}

/** At a relationship's own URL the paths start from its owner, one step above the primary data. */
function pathsFromData(expectation: Expectation): IncludeTree | undefined {
  const include = includeOf(expectation)
  const name = matchRelationshipUrl(expectation.request?.path ?? '')?.name
  return (name && include?.get(name)) || include
}

/** `included` has each resource as it first stands in a tree, or else with nothing expanded. */
export function toTrees(
  body: Body,
  reading: Reading,
  expectation: Expectation,
): Pick<Body, 'data' | 'included'> {
  const include = pathsFromData(expectation)
  const growLeaf = growAlong(new Map(), reading, expectation)
  const growRoot = include ? growAlong(include, reading, expectation) : growUnasked(body, growLeaf)
  const data = leadsOn(body.data) ? regrow(body.data, growRoot) : body.data
  const included = regrow(body.included, (origin) => (origin.isInTree ? origin.model : growLeaf(origin)))
  return { data: data as Body['data'], included: included as Model[] }
}
