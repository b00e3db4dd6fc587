import { unwrap } from 'jsonapi-kit'
import { client } from '../../client.js'

export default async function Page() {
  return <h1>{unwrap(await client.resource('articles').get('2')).title}</h1>
}
