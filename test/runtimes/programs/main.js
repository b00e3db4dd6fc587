// Usage: node|bun|deno main.js FAULTS_URL TRANSPORT
import { once } from 'node:events'
import http from 'node:http'
import process from 'node:process'
import { toNodeHandler } from 'jsonapi-kit/node'
import { createBlogServer } from './blog.js'
import { runJob } from './job.js'
import { transports } from './transports.js'

/** Serves in the runtime's own way, and gives the port and a way to stop. */
async function serve(server) {
  const address = { hostname: '127.0.0.1', port: 0 }
  if (globalThis.Bun) {
    const listener = Bun.serve({ ...address, fetch: (request) => server.fetch(request) })
    return [listener.port, () => listener.stop(true)]
  }
  if (globalThis.Deno) {
    const listener = Deno.serve({ ...address, onListen() {} }, (request) => server.fetch(request))
    return [listener.addr.port, () => listener.shutdown()]
  }
  const listener = http.createServer(toNodeHandler(server)).listen(address.port, address.hostname)
  await once(listener, 'listening')
  return [listener.address().port, () => listener.close().closeAllConnections()]
}

const [faultsUrl, name] = process.argv.slice(2)
const [port, stop] = await serve(createBlogServer())
const transport = await transports[name]()
console.log(JSON.stringify(await runJob({ baseUrl: `http://127.0.0.1:${port}/api`, faultsUrl, transport })))
await stop()
