// Finds the server that a preset stands for.

import type { KeyCase } from '../../codec/key-case.js'
import type { DialectName, FilterDialect } from '../../filter/tree.js'
import { getOwn, isObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import type { Imitation } from './imitation.js'
import { django } from './servers/django.js'
import { drupal } from './servers/drupal.js'
import { flask } from './servers/flask.js'
import { graphiti } from './servers/graphiti.js'
import { jsonapiResources } from './servers/jsonapi-resources.js'
import { ransack } from './servers/ransack.js'

/** What a server reads of a client's preset. */
export interface ServedPreset {
  name?: string | undefined
  options?:
    | { keyCase?: KeyCase | undefined; filterDialect?: DialectName | FilterDialect | undefined }
    | undefined
}

const IMITATIONS: Record<string, Imitation> = { django, drupal, flask, graphiti, jsonapiResources, ransack }

/** A preset of the user's own has none, and gives only its options. */
export function imitationOf(preset: ServedPreset | undefined): Imitation | undefined {
  const given: unknown = preset
  if (given !== undefined && !isObject(given)) {
    fail('invalid-request', 'preset takes what a function of jsonapi-kit/presets returns, such as drupal()')
  }
  return getOwn(IMITATIONS, `${preset?.name}`)
}
