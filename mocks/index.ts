export { createMockApi, type MockApi, type MockApiOptions } from './create-mock-api.js'
export { createFactory, type Factory } from './factory.js'
export type { Fault, RequestMatch } from './faults.js'
export type { LoggedRequest } from './request-log.js'
