import { HttpError } from 'jsonapi-kit/server'
import { expect, test } from 'vitest'
import { served } from '../../support/served.js'

const origin = 'https://app.example'
const preflight = {
  origin,
  'access-control-request-method': 'PATCH',
  'access-control-request-headers': 'authorization,content-type',
}

function signIn() {
  throw new HttpError(401)
}

test('a preflight is answered before the context asks for credentials', async () => {
  const { call } = served({ cors: { origin, credentials: true }, context: signIn })
  const { status, headers } = await call('OPTIONS', '/tags/1', undefined, preflight)
  expect([status, Object.fromEntries(headers)]).toMatchObject([
    204,
    {
      'access-control-allow-origin': origin,
      'access-control-allow-credentials': 'true',
      'access-control-allow-headers': 'authorization,content-type',
      'access-control-allow-methods': expect.stringContaining('PATCH'),
    },
  ])
})

test('a page may read a refusal, and the Location of a create', async () => {
  const refused = await served({ cors: true, context: signIn }).get('/tags', { origin })
  expect([refused.status, refused.headers.get('access-control-allow-origin')]).toEqual([401, '*'])
  const tag = { data: { type: 'tags', attributes: { label: 'x' } } }
  const { headers } = await served({ cors: true }).call('POST', '/tags', tag, { origin })
  expect(headers.get('access-control-expose-headers')).toContain('location')
})

test.each([[{ origin: ['https://other.example'] }], [{ origin: () => false }], [undefined]])(
  'with cors %j another origin is given no leave',
  async (cors) => {
    const { call, get } = served({ cors })
    for (const { headers } of [
      await get('/tags', { origin }),
      await call('OPTIONS', '/tags', undefined, preflight),
    ])
      expect(headers.has('access-control-allow-origin')).toBe(false)
  },
)

test('a reply that depends on the origin says so to caches', async () => {
  expect((await served({ cors: { origin } }).get('/tags')).headers.get('vary')).toBe('Accept, Origin')
})

test.each([
  [{ origin: '*', credentials: true }, 'list the origins'],
  [{ origin: `${origin}/` }, 'with no path'],
])('the option %j is refused at once', (cors, message) => {
  expect(() => served({ cors })).toThrow(message)
})
