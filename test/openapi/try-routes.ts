// Calls every operation of a description through what `generate` makes of it, and holds each call to the description.
import { createClient } from 'jsonapi-kit'
import * as z from 'zod'
import { buildRoutes } from '../../src/openapi/read/module/build-routes.js'
import { buildSchema } from '../../src/openapi/read/module/build-schema.js'
import { printModule } from '../../src/openapi/read/module/print-module.js'
import { readApi } from '../../src/openapi/read/read-api.js'
import { sampleBody, sampleOptions } from './sample-values.js'

const METHODS = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options', 'trace']

/** The operations as a plain reading of the description has them, apart from the reader under test. */
function operationsOf(root) {
  const step = (node, key) => node?.[decodeURIComponent(key).replaceAll('~1', '/').replaceAll('~0', '~')]
  const follow = (node) => (node?.$ref ? follow(node.$ref.split('/').slice(1).reduce(step, root)) : node)
  const valuesOf = (schema) => follow(follow(schema)?.items)?.enum ?? follow(schema)?.enum
  const ownExampleOf = (media) => media?.example ?? follow(Object.values(media?.examples ?? {})[0])?.value
  function replyOf(responses = {}) {
    const [status = '200', given] = Object.entries(responses).find(([code]) => code.startsWith('2')) ?? []
    const response = follow(given) ?? {}
    const contents = Object.entries(response.content ?? {})
    const [type, media] =
      contents.find(([, one]) => ownExampleOf(one)) ??
      contents.find(([name]) => name.includes('vnd.api')) ??
      contents[0] ??
      []
    const example =
      ownExampleOf(media) ?? follow(media?.schema)?.example ?? response['x-up:example']?.response ?? undefined
    return { status: Number(status) || 200, type, example }
  }
  return Object.entries(root.paths).flatMap(([template, given]) => {
    const item = follow(given)
    return METHODS.filter((method) => item[method]).map((method) => {
      const parameters = [...(item.parameters ?? []), ...(item[method].parameters ?? [])].map(follow)
      const query = parameters
        .filter((one) => one?.in === 'query')
        .map(({ name, schema }) => ({
          name,
          values: valuesOf(schema),
          isObject: follow(schema)?.type === 'object',
        }))
      return { method, template, query, ...replyOf(item[method].responses) }
    })
  })
}

function faultOfUrl({ method, template, query }, { path }, sent) {
  const wanted = template.replace(/\{([^{}]+)\}/g, (_, name) => encodeURIComponent(path[name]))
  if (`${sent.method} ${sent.url.pathname}` !== `${method.toUpperCase()} ${wanted}`)
    return `sent ${sent.method} ${sent.url.pathname}`
  const names = [...sent.url.searchParams.keys()]
  const covers = ({ name }, given) => given === name || given.startsWith(`${name}[`)
  const stranger = names.find((name) => !query.some((one) => one.isObject || covers(one, name)))
  if (stranger) return `sent the unlisted ${stranger}`
  for (const parameter of query.filter(({ name, isObject }) => !isObject && !name.startsWith('fields['))) {
    const { name, values } = parameter
    // A call gives either `filter[a]` or `filter[a][b]`, and the sample has the first.
    if (query.some((one) => one !== parameter && !one.isObject && name.startsWith(`${one.name}[`))) continue
    if (!names.some((given) => covers(parameter, given))) return `did not send ${name}`
    const items = sent.url.searchParams.getAll(name).join().split(',')
    const lacking = /^(include|sort)$/.test(name) && values?.find((value) => !items.includes(value))
    if (lacking) return `did not send ${name}=${lacking}`
  }
  return undefined
}

function argumentsOf(method, template, body, options) {
  if (/^(post|put|patch)$/.test(method)) return [method, template, body, options]
  const rest = body === undefined ? options : { ...options, data: body }
  return /^(get|delete)$/.test(method) ? [method, template, rest] : ['request', method, template, rest]
}

function printCall([method, ...values]) {
  const printed = values.map(
    (value) => JSON.stringify(value, (_, part) => (part instanceof Blob ? '<file>' : part)) ?? 'undefined',
  )
  return `client.${method}(${printed.join(', ').replaceAll('"<file>"', 'new Blob()')})`
}

/** An example that also serves a request has no id, which a server would add. */
function withIds(example) {
  const withId = (data) => (data?.attributes && data.id === undefined ? { ...data, id: '1' } : data)
  if (!example.data) return example
  return { ...example, data: Array.isArray(example.data) ? example.data.map(withId) : withId(example.data) }
}

function toResponse({ status, type, example }) {
  if (status === 204 || example === undefined) return new Response(null, { status: 204 })
  const text = typeof example === 'string' ? example : JSON.stringify(withIds(example))
  return new Response(text, { status, headers: { 'content-type': type } })
}

/** Gives the module, a program with a call on each line, and what went wrong at each step. */
export async function tryRoutes(description, readOptions = {}) {
  const api = readApi([{ name: 'input', value: description }], readOptions)
  const [schema, routes] = [buildSchema(api, z), buildRoutes(api)]
  const operations = operationsOf(description)
  const faults = { listed: [], sent: [], read: [] }
  const calls = []
  for (const operation of operations) {
    const { method, template, example } = operation
    const key = `${method.toUpperCase()} ${template}`
    const draft = api.routes.find((route) => route.key === key)
    if (!draft) {
      faults.listed.push(key)
      continue
    }
    let sent
    const transport = async (url, init) => {
      sent = { url: new URL(url), method: init.method }
      return toResponse(operation)
    }
    const client = createClient({ baseUrl: 'https://api.test', schema, routes, transport })
    const call = ([name, ...values]) => client[name](...values)
    const [body, options] = [sampleBody(api, draft), sampleOptions(draft)]
    calls.push(printCall(argumentsOf(method, template, body, options)))
    const first = await call(argumentsOf(method, template, body, options))
    const fault = sent ? faultOfUrl(operation, options, sent) : first.error.message
    if (fault) faults.sent.push(`${key}: ${fault}`)
    // An example does not hold all that can be included.
    const second = await call(argumentsOf(method, template, body, { ...options, include: undefined }))
    if (example !== undefined && !second.ok) faults.read.push(`${key}: ${second.error.message}`)
  }
  const examples = operations.filter(({ example }) => example !== undefined).length
  return {
    api,
    schema,
    routes,
    source: printModule(api),
    calls,
    faults,
    operations: operations.length,
    examples,
  }
}

export function programOf(calls, module) {
  const imports = `import { createClient } from 'jsonapi-kit'\nimport { routes, schema } from './${module}.js'`
  return `${imports}\nconst client = createClient({ schema, routes })\n${calls.join('\n')}\n`
}
