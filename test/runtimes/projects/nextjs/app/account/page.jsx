// `headers()` is called by an option, and `redirect()` by a middleware.
import { unwrap } from 'jsonapi-kit'
import { headers } from 'next/headers'
import { redirect } from 'next/navigation'
import { client } from '../../client.js'

const requireUser = (next) => (url, init) => {
  if (!new Headers(init.headers).get('x-user')) redirect('/login')
  return next(url, init)
}

const personal = client.extend({
  headers: async () => ({ 'x-user': (await headers()).get('x-user') ?? '' }),
  middleware: [requireUser],
})

export default async function Page() {
  return <h1>{unwrap(await personal.resource('people').get('1')).name}</h1>
}
