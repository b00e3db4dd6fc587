import type { Preset } from '../client/preset.js'

/** For JSONAPI::Resources. */
export function jsonapiResources(): Preset {
  return { name: 'jsonapiResources', options: { keyCase: 'kebab', filterDialect: 'jsonapiResources' } }
}
