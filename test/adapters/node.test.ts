import express from 'express'
import Fastify from 'fastify'
import { Hono } from 'hono'
import { createClient, MEDIA_TYPE, unwrap } from 'jsonapi-kit'
import { toNodeHandler } from 'jsonapi-kit/node'
import { createServer, createStore } from 'jsonapi-kit/server'
import { describe, expect, onTestFinished, test } from 'vitest'
import { blog } from '../support/blog.js'
import { blogSeed } from '../support/blog-seed.js'
import { serve } from '../support/loopback.js'

const hosts = {
  'node:http': async (server) => ({ origin: await serve(toNodeHandler(server)) }),
  Express: async (server) => ({ origin: await serve(express().use('/api', toNodeHandler(server))) }),
  'Express behind a body parser': async (server) => ({
    origin: await serve(
      express()
        .use(express.json({ type: '*/*', limit: '10mb' }))
        .use('/api', toNodeHandler(server)),
    ),
  }),
  async Fastify(server) {
    const handler = toNodeHandler(server)
    const app = Fastify({ forceCloseConnections: true }).register(async (api) => {
      api.removeAllContentTypeParsers()
      api.addContentTypeParser('*', (_request, _body, done) => done(null))
      api.all('/api/*', (request, reply) => handler(request.raw, reply.hijack().raw))
    })
    onTestFinished(() => app.close())
    return { origin: await app.listen({ port: 0, host: '127.0.0.1' }) }
  },
  async Hono(server) {
    const app = new Hono().all('/api/*', (context) => server.fetch(context.req.raw))
    return { origin: 'http://hono.test', transport: async (url, init) => app.request(url, init) }
  },
}

describe.each(Object.keys(hosts))('mounted in %s', (name) => {
  async function start() {
    const { sources } = createStore(blog, blogSeed())
    const { origin, transport } = await hosts[name](
      createServer({ schema: blog, sources, prefix: '/api', limits: { maxBodyBytes: 100_000 } }),
    )
    return { origin, client: createClient({ baseUrl: `${origin}/api`, schema: blog, transport }) }
  }

  test('the server reads, pages, writes and deletes', async () => {
    const { origin, client } = await start()
    const articles = client.resource('articles')
    expect(
      unwrap(await articles.all({ page: { size: 2 }, include: ['author'] })).map(
        ({ author }) => author.firstName,
      ),
    ).toEqual(['Ada', 'Bo', 'Ada', 'Bo', 'Ada'])
    expect(await articles.create({ title: 'Ünï', author: { id: '1' } })).toMatchObject({
      location: `${origin}/api/articles/6`,
      data: { title: 'Ünï' },
    })
    expect((await articles.relationship('1', 'tags').remove([{ id: '1' }])).status).toBe(204)
    expect((await articles.delete('6')).status).toBe(204)
    expect((await articles.get('6')).status).toBe(404)
  })

  test('a body over the limit gets its 413, and the next request is served', async () => {
    const { client } = await start()
    expect((await client.resource('tags').create({ label: 'x'.repeat(3_000_000) })).status).toBe(413)
    expect((await client.get('tags')).status).toBe(200)
  })
})

test('a chunked body over the limit gets its 413 too', async () => {
  const url = await serve(
    toNodeHandler(
      createServer({ schema: blog, sources: createStore(blog).sources, limits: { maxBodyBytes: 1000 } }),
    ),
  )
  const body = new Blob(Array(50).fill(' '.repeat(10_000))).stream()
  expect(
    (
      await fetch(`${url}/tags`, {
        method: 'POST',
        body,
        duplex: 'half',
        headers: { 'content-type': MEDIA_TYPE },
      })
    ).status,
  ).toBe(413)
})
