import type { Preset } from '../client/preset.js'

/** For flask-rest-jsonapi. */
export function flask(): Preset {
  return { name: 'flask', options: { keyCase: 'snake', filterDialect: 'json' } }
}
