// Makes up the arguments of a call from what `generate` read.
import fc from 'fast-check'
import { membersOf } from '../../src/openapi/read/values/shape.js'

const FORMATS = {
  'date-time': '2024-01-02T03:04:05Z',
  date: '2024-01-02',
  email: 'a@example.com',
  uri: 'https://example.com',
  uuid: '123e4567-e89b-42d3-a456-426614174000',
}

function sampleText({ format, pattern, min = 1, max }) {
  if (!pattern) return FORMATS[format] ?? 'a'.repeat(min)
  const fits = (text) => text.length >= min && !(text.length > max)
  return fc.sample(fc.stringMatching(new RegExp(pattern)), { seed: 1, numRuns: 200 }).find(fits)
}

/** With `everything`, optional members are given too. */
export function sampleOf(shape, { everything = false, depth = 0 } = {}) {
  const forms = membersOf(shape).map(({ form }) => form)
  const form =
    forms.find(({ kind }) => everything && kind === 'array') ?? forms.find(({ kind }) => kind !== 'null')
  const inner = (member) => sampleOf(member, { everything, depth: depth + 1 })
  switch (depth < 12 && form?.kind) {
    case 'string':
      return sampleText(form)
    case 'number':
      return Math.min(form.max ?? Infinity, form.min ?? (form.above ?? 0) + 1)
    case 'boolean':
      return true
    case 'enum':
      return form.values[0]
    case 'array':
      if (everything && form.items.form.kind === 'enum') return form.items.form.values
      return Array.from({ length: everything ? 2 : (form.min ?? 0) }, () => inner(form.items))
    case 'tuple':
      return form.items.map(inner)
    case 'object': {
      const given = form.properties.filter(({ optional }) => everything || !optional)
      return Object.fromEntries(given.map(({ name, shape }) => [name, inner(shape)]))
    }
    case 'named':
      if (form.type.startsWith('Blob')) return new Blob()
      return form.type.startsWith('object') ? { a: 'a' } : 'a'
    default:
      return form ? 'a' : null
  }
}

function sampleModel(api, { types, linkage }, needs) {
  const resource = api.resources.find(({ type }) => type === types[0])
  if (!resource || linkage) return { type: types[0] ?? 'things', id: '1' }
  const model = { type: resource.type, ...(needs.includes('id') && { id: '1' }) }
  for (const { key, shape } of resource.attributes) if (needs.includes(key)) model[key] = sampleOf(shape)
  for (const { key, many, targets } of resource.relationships) {
    const related = { type: targets[0], id: '1' }
    if (needs.includes(key)) model[key] = many ? [related] : related
  }
  return model
}

export function sampleBody(api, { route: { body }, typed }) {
  const shapeOf = (wanted) => typed.find(({ name }) => name === wanted)?.shape
  if (!body) return undefined
  if (body.types) {
    const model = sampleModel(api, body, shapeOf('needs')?.form.values ?? [])
    return body.kind === 'many' ? [model] : model
  }
  if (shapeOf('body')) return sampleOf(shapeOf('body'))
  return { text: 'a', bytes: new Blob() }[body.kind] ?? { meta: {} }
}

/** Every parameter, include path and sort key that a route has. */
export function sampleOptions({ key, typed }) {
  const names = [...key.matchAll(/\{([^{}]+)\}/g)].map(([, name]) => [name, `${name}/1`])
  const options = names.length > 0 ? { path: Object.fromEntries(names) } : {}
  for (const { name, shape } of typed) {
    if (/^(include|sort)$/.test(name)) options[name] = shape.form.values ?? (name === 'sort' ? ['id'] : [])
    if (/^(path|filter|page|params)$/.test(name)) options[name] = sampleOf(shape, { everything: true })
  }
  return options
}
