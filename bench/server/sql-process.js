// Serves the blog from PostgreSQL in a process of its own: node sql-process.js URL [authorize]
import http from 'node:http'
import { toNodeHandler } from 'jsonapi-kit/node'
import { createServer } from 'jsonapi-kit/server'
import { createSqlSources } from 'jsonapi-kit/sql'
import { connect, schema } from './blog.js'

const [url, rules] = process.argv.slice(2)

/** A version must follow the stored one. The title "Hang" stops a write in the middle of its transaction. */
async function authorize({ action, before, changes }) {
  if (changes.title === 'Hang') await new Promise(() => process.send('hanging'))
  return action !== 'update' || changes.version === undefined || changes.version === before.version + 1
}

const sources = createSqlSources({ db: connect(url).db, schema })
const server = http.createServer(
  toNodeHandler(createServer({ schema, ...sources, ...(rules && { authorize }) })),
)
server.keepAliveTimeout = 600_000
server.listen(0, '127.0.0.1', () => process.send(server.address().port))
process.on('disconnect', () => process.exit())
