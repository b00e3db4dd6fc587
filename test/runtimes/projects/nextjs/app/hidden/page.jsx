import { linksOf, unwrap } from 'jsonapi-kit'
import { client } from '../../client.js'

export default async function Page() {
  const article = unwrap(await client.resource('articles').get('2'))
  return <h1>{`${Object.getOwnPropertySymbols(article).length} symbols, ${linksOf(article).self}`}</h1>
}
