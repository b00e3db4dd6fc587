// A server with one boat, which can page linkage, send links alone, withhold resources and lose its replies.
import { defineSchema, toMany, toOne } from 'jsonapi-kit'
import * as z from 'zod'

export const ref = (type, id) => ({ type, id })
export const HIDDEN_PORT = '9'
export const HIDDEN_SAILOR = '2'

export const fleet = (missing) =>
  defineSchema({
    boats: {
      attributes: { name: z.string(), rig: z.object({ masts: z.number() }) },
      relationships: {
        port: toOne('ports', { missing, nullable: true }),
        crew: toMany('sailors', { missing }),
      },
    },
    ports: { attributes: { name: z.string() }, relationships: { boats: toMany('boats') } },
    sailors: { attributes: { name: z.string() } },
  })

function fieldsOf({ attributes = {}, relationships = {} }) {
  const strays = Object.keys(attributes).filter((name) => name !== 'name' && name !== 'rig')
  if (strays.length > 0) throw new Error(`${strays} was sent as an attribute`)
  const linkage = Object.entries(relationships).map(([name, { data }]) => [name, data])
  return { ...attributes, ...Object.fromEntries(linkage) }
}

export function createHarbour({ port, crew, crewAs, withholds }) {
  const harbour = {
    boat: {
      name: 'Tern',
      rig: { masts: 1 },
      port: port && { ...ref('ports', port), meta: { berth: port } },
      crew: crew.map((id) => ({ ...ref('sailors', id), meta: { role: `role ${id}` } })),
    },
    /** Gives, for each write, a promise of what becomes of it. */
    fateOf: async () => 'answered',
    transport,
  }

  // A PUT erases what it leaves out, apart from a relationship that lives at its own URL.
  const erased = { name: null, rig: null, port: null, ...(crewAs !== 'links' && { crew: [] }) }

  function crewObject() {
    const { crew } = harbour.boat
    if (crewAs === 'links') return { links: { related: '/boats/1/crew' } }
    if (crewAs === 'whole' || crew.length <= 2) return { data: crew }
    const rest = crewAs === 'paged' ? { links: { next: '/next' } } : { meta: { count: crew.length } }
    return { data: crew.slice(0, 2), ...rest }
  }

  function read(fieldset) {
    const { name, rig, port } = harbour.boat
    const only = (fields) =>
      Object.fromEntries(Object.entries(fields).filter(([key]) => fieldset?.includes(key) ?? true))
    const relationships = only({ port: { data: port }, crew: crewObject() })
    const included = Object.values(relationships)
      .flatMap(({ data }) => data ?? [])
      .filter(({ id }) => !withholds || (id !== HIDDEN_PORT && id !== HIDDEN_SAILOR))
      .map(({ type, id }) => ({
        ...ref(type, id),
        attributes: { name: id },
        relationships: type === 'ports' ? { boats: { data: [ref('boats', '1')] } } : {},
      }))
    return { data: { ...ref('boats', '1'), attributes: only({ name, rig }), relationships }, included }
  }

  function write(method, path, body) {
    if (path === '/operations') {
      for (const { ref, data } of body['atomic:operations'])
        Object.assign(harbour.boat, ref ? { [ref.relationship]: data } : fieldsOf(data))
    } else if (path.includes('/relationships/')) harbour.boat[path.split('/').at(-1)] = body.data
    else Object.assign(harbour.boat, method === 'PUT' && erased, fieldsOf(body.data))
  }

  async function transport(url, { method, body }) {
    const { pathname, searchParams } = new URL(url)
    if (method === 'GET') return Response.json(read(searchParams.get('fields[boats]')?.split(',')))
    const fate = await harbour.fateOf()
    if (fate === 'refused') return Response.json({ errors: [{ title: 'No' }] }, { status: 422 })
    if (fate !== 'never arrived') write(method, pathname, JSON.parse(body))
    if (fate === 'answered') return new Response(null, { status: 204 })
    if (fate === 'unreadable') return new Response('<html>')
    if (fate === 'bad gateway') return new Response(null, { status: 502 })
    throw new TypeError('fetch failed')
  }

  return harbour
}
