import type { Preset } from '../client/preset.js'

/** For Graphiti. */
export function graphiti(): Preset {
  return { name: 'graphiti', options: { keyCase: 'snake', filterDialect: 'graphiti' } }
}
