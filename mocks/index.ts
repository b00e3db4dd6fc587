export { createFactory, type Factory } from '../src/server/factory.js'
export { createMockApi, type MockApi, type MockApiOptions } from './create-mock-api.js'
export type { Fault, RequestMatch } from './faults.js'
export type { LoggedRequest } from './request-log.js'
