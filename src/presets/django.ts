import type { Preset } from '../client/preset.js'

/** For django-rest-framework-json-api. */
export function django(): Preset {
  return { name: 'django', options: { keyCase: 'snake', filterDialect: 'django' } }
}
