// Usage: node mocks.js BASE_URL TRANSPORT
import { setupServer } from 'msw/node'
import { runMocksJob } from './mocks-job.js'
import { transports } from './transports.js'

const [baseUrl, name] = process.argv.slice(2)
const server = setupServer()
server.listen()
const report = await runMocksJob({ baseUrl, transport: await transports[name]() }, (handlers) =>
  server.use(...handlers),
)
console.log(JSON.stringify(report))
server.close()
