// Drupal's spelling: snake_case, with two underscores in `drupal_internal__nid` and its like.

import type { PreparedRequest } from '../../client/request/prepare.js'
import type { KeyConverter } from '../../codec/key-case.js'
import { isObject } from '../../spec/json.js'
import type { Parameter } from '../../spec/query-string.js'
import { mapParameters } from '../shared/parameters.js'

/**
 * camelCase that gives every Drupal name back: `drupal_internal__nid` is `drupalInternalNid`, and an underscore that
 * no capital can stand for stays, as in `fieldLine_2`.
 */
export const keyCase: KeyConverter = {
  fromWire: (name) =>
    name
      .replace(/^drupal_internal__/, 'drupal_internal_')
      .replace(/(?<=[^_])_([a-z])/g, (_, letter: string) => letter.toUpperCase()),
  toWire: (key) =>
    key
      .replace(/^drupalInternal(?=[A-Z])/, 'drupal_internal_')
      .replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
}

function restore(names: string): string {
  return names.replace(/\bdrupal_internal_(?!_)/g, 'drupal_internal__')
}

function restoreIn([name, value]: Parameter): Parameter {
  if (/^(sort$|fields\[|filter\[.*\[path]$)/.test(name)) return [name, restore(value)]
  // The label of a condition without [condition] is its path.
  const isShortForm = /^filter\[[^\]]*](?!\[(condition|group)])/.test(name)
  return [isShortForm ? restore(name) : name, value]
}

/** Puts back the second underscore, which `keyCase: 'snake'` loses when it is given beside the preset. */
export function withInternalNames(request: PreparedRequest): PreparedRequest {
  if (request.reading.keyCase !== 'snake') return request
  const restored = mapParameters(request, restoreIn)
  const data = request.document?.data
  if (!isObject(data) || !isObject(data.attributes)) return restored
  const entries = Object.entries(data.attributes).map(([name, value]) => [restore(name), value])
  return {
    ...restored,
    document: { ...request.document, data: { ...data, attributes: Object.fromEntries(entries) } },
  }
}
