export type { KyLike } from './ky/defaults.js'
export { kyTransport } from './ky/transport.js'
