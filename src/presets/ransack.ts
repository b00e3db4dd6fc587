import type { Preset } from '../client/preset.js'

/** For jsonapi.rb with Ransack. */
export function ransack(): Preset {
  return { name: 'ransack', options: { keyCase: 'snake', filterDialect: 'ransack' } }
}
