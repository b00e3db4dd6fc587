export type { Cache, CacheOptions, Watch } from './cache/cache.js'
export { createCache } from './cache/create-cache.js'
export type { Dump } from './cache/dump.js'
