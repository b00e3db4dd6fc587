import { setupWorker } from 'msw/browser'
import { runJob } from './job.js'
import { runMocksJob } from './mocks-job.js'
import { transports } from './transports.js'

globalThis.jobs = {
  server: async (name) =>
    runJob({ baseUrl: '/api', faultsUrl: '/faults', transport: await transports[name]() }),
  mocks: async (name) =>
    runMocksJob({ baseUrl: '/mocked', transport: await transports[name]() }, (handlers) =>
      setupWorker(...handlers).start({ quiet: true }),
    ),
}
