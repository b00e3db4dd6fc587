// Prints what React's development build complains of when models are a prop. A production build does not look.
// Usage: node --conditions=react-server check-props.js API_URL
import { text } from 'node:stream/consumers'
import { createClient, unwrap } from 'jsonapi-kit'
import flight from 'next/dist/compiled/react-server-dom-webpack/server.node.js'
import { createElement } from 'react'
import { cyclic, schema } from './schema.js'

async function complaintsOf(value) {
  const complaints = []
  console.error = (message) => complaints.push(String(message))
  await text(flight.renderToReadableStream(createElement('div', { value }), {}))
  return complaints
}

const client = createClient({ baseUrl: process.argv[2], schema, models: 'tree' })
const tree = unwrap(await client.resource('articles').list(cyclic))
console.log(
  JSON.stringify({ tree: await complaintsOf(tree), control: await complaintsOf({ [Symbol()]: 1 }) }),
)
