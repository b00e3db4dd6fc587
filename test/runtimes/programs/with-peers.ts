import http from 'node:http'
import { QueryClient } from '@tanstack/query-core'
import axios from 'axios'
import { attr, createClient, defineSchema, toMany } from 'jsonapi-kit'
import { axiosTransport, installJsonApi } from 'jsonapi-kit/axios'
import { kyTransport } from 'jsonapi-kit/ky'
import { createMockApi } from 'jsonapi-kit/mocks'
import { toNodeHandler } from 'jsonapi-kit/node'
import { createQueries } from 'jsonapi-kit/tanstack-query'
import ky from 'ky'
import { setupServer } from 'msw/node'
import * as z from 'zod'
import { server } from './without-peers.js'

export * as openapi from 'jsonapi-kit/openapi'

export const schema = defineSchema({
  people: {
    attributes: { name: z.string(), age: attr(z.number(), { readOnly: true }) },
    relationships: { friends: toMany('people') },
  },
})
export const client = createClient({ schema, transport: kyTransport(ky) })
export const queries = createQueries(client.extend({ transport: axiosTransport(axios.create()) }))
export const person = queries.resource('people').get('1', { include: ['friends'] })
export const creation = queries.resource('people').create()
export const listed = queries.resource('people').pages()
export const change = queries.resource('people').update()
export const age: number | undefined = (await new QueryClient().fetchQuery(person)).friends[0]?.age

export const api = createMockApi({ schema, baseUrl: '/api' })
setupServer(...api.handlers)
http.createServer(toNodeHandler(server))

installJsonApi(axios)
export const kind: 'Success' | undefined = (await axios.get('/people', { jsonApi: true })).jsonApi?.kind

// @ts-expect-error The schema has no such type.
queries.resource('persons')
