export { atomic, operationIndexOf } from './client/atomic.js'
export type { AtomicOptions, Operation, Operations } from './client/atomic-types.js'
