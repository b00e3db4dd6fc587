// Runs in the page: makes the same calls over each transport, and posts what came of them.
import axios from 'axios'
import { createClient } from 'jsonapi-kit'
import { axiosTransport, installJsonApi } from 'jsonapi-kit/axios'
import { kyTransport } from 'jsonapi-kit/ky'
import ky from 'ky'

const boat = { type: 'boats', id: '1' }
const headers = { 'x-own': '1' }
const transports = {
  fetch: undefined,
  axios: axiosTransport(axios.create({ headers })),
  ky: kyTransport(ky.create({ headers })),
}

const outcome = (response) => (response.ok ? response.status : response.error.code)

async function tryTransport(transport) {
  const client = createClient({ baseUrl: '/api', transport })
  return {
    postByGet: outcome(await client.post('302', boat)),
    patchByGet: outcome(await client.patch('303', boat)),
    postKept: outcome(await client.post('307', boat)),
    patchDirect: outcome(await client.patch('new/boats', boat, { filter: { name: 'é &' } })),
    refused: outcome(await client.get('302', { init: { redirect: 'error' } })),
    odd: (await client.get('999')).status,
    next: (await client.get('302')).body.links.next.replace(location.origin, ''),
    removed: (await client.get('new/boats', { headers: { 'x-own': undefined } })).body.meta.own,
  }
}

async function tryInterceptor() {
  const api = axios.create({ baseURL: '/api' })
  installJsonApi(api)
  return {
    postByGet: await api.post('302', boat).catch((error) => outcome(error.jsonApi)),
    patchDirect: outcome((await api.patch('new/boats', boat)).jsonApi),
    next: (await api.get('302')).jsonApi.body.links.next.replace(location.origin, ''),
  }
}

async function tryAll() {
  const results = { interceptor: await tryInterceptor() }
  for (const [name, transport] of Object.entries(transports)) results[name] = await tryTransport(transport)
  return results
}

const report = await tryAll().catch((error) => error.stack)
await fetch('/report', { method: 'POST', body: JSON.stringify(report) })
