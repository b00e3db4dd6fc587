// A small API with one route of each kind, written by hand.
import { defineSchema, toMany, toOne } from 'jsonapi-kit'
import * as z from 'zod'

export const schema = defineSchema(
  {
    boats: {
      attributes: { name: z.string(), hullLength: z.number().optional() },
      relationships: { homePort: toOne('ports', { nullable: true }), crew: toMany('sailors') },
    },
    ports: { attributes: { name: z.string() } },
    sailors: { path: false, attributes: { name: z.string() } },
  },
  { keyCase: 'kebab' },
)

const boat = { kind: 'one', types: ['boats'] } as const

export const routes = {
  'GET /ports/{port_id}/boats': {
    reply: { kind: 'many', types: ['boats'] },
    include: { homePort: 'home_port', owner: 'owner' },
    arrayFormat: 'repeat',
    separators: { 'filter[flags]': '|' },
    typed: {} as {
      include: 'homePort' | 'crew' | 'owner'
      sort: 'hullLength' | '-hullLength'
      filter?: { state?: readonly ('moored' | 'away')[]; flags?: readonly string[] }
      page?: { cursor?: string }
      params: { version: string }
    },
  },
  'GET /boats/{boat_id}/': {
    reply: boat,
    resource: 'boats.get',
    include: { homePort: 'home_port' },
    typed: {} as { include: 'homePort' },
  },
  'PUT /boats/{id}': { body: boat, reply: boat, id: 'id', typed: {} as { needs: 'name' } },
  'POST /boats/{id}/actions/resize': { body: { ...boat, partial: true } },
  'POST /boats/{id}/actions/launch': {
    body: { kind: 'json', optional: true },
    status: 202,
    typed: {} as { body: { reason?: string } },
  },
  'POST /boats/{id}/relationships/crew': {
    body: { kind: 'many', types: ['sailors'], linkage: true },
    resource: 'boats.relationship.crew.add',
  },
  'GET /boats/{id}/crew-ids': { reply: { kind: 'many', types: ['sailors'], linkage: true } },
  'GET /boats/{id}/logbook': { reply: { kind: 'bytes', mediaType: 'application/gzip' } },
  'PUT /boats/{id}/logbook': { body: { kind: 'bytes', mediaType: 'application/gzip' } },
  'POST /boats/{id}/photos': {
    body: { kind: 'multipart' },
    typed: {} as { body: { file: Blob; tags?: string[] } },
  },
  'GET /boats/count': {
    reply: { kind: 'json' },
    example: { count: 2 },
    typed: {} as { reply: { count: number } },
  },
  'DELETE /boats': { body: { kind: 'many', types: ['boats'], linkage: true } },
  'GET /flagship': { reply: boat },
  'POST /tokens': { body: { kind: 'form' }, reply: { kind: 'text' } },
} as const
