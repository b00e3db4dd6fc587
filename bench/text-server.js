// Serves the benchmark's documents from a process of its own, so that its work is not timed with the client's.
import { createServer } from 'node:http'
import { compoundDocument } from './documents.js'

const bodies = new Map()
const server = createServer((request, response) => {
  if (!bodies.has(request.url))
    bodies.set(request.url, Buffer.from(JSON.stringify(compoundDocument(Number(request.url.slice(1))))))
  response.writeHead(200, { 'content-type': 'application/vnd.api+json' }).end(bodies.get(request.url))
})
server.keepAliveTimeout = 600_000
server.listen(0, '127.0.0.1', () => process.send(server.address().port))
process.on('disconnect', () => process.exit())
