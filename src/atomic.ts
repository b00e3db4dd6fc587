export { atomic, operationIndexOf } from './client/atomic/atomic.js'
export type { AtomicOptions, Operation, Operations } from './client/atomic/operation-types.js'
