import type { Schema } from '../schema/definition/define-schema.js'
import { fail } from '../spec/json-api-error.js'
import { createHandle } from './handle.js'
import { HttpError } from './http-error.js'
import { toRefusal, toResponse } from './response/to-response.js'
import type { Handler, Server, ServerOptions } from './server-options.js'

/** A runtime that takes `fetch` as its handler passes its own environment second, which is no `RequestInit`. */
function toRequest(
  input: string | URL | Request,
  init: RequestInit | undefined,
  base: string | URL,
): Request {
  if (typeof input === 'string' || input instanceof URL) return new Request(new URL(input, base), init)
  return init && ['method', 'headers', 'body'].some((key) => Object.hasOwn(init, key))
    ? new Request(input, init)
    : input
}

/**
 * Makes a JSON:API server from a schema and a source for each type.
 *
 * @example const server = createServer({ schema, sources: createStore(schema).sources })
 */
export function createServer<S extends Schema<unknown, unknown>, Context = unknown>(
  given: ServerOptions<S, Context>,
): Server {
  // The schema and the context have done their work of typing the options.
  const options = given as unknown as ServerOptions<Schema>
  const { baseUrl, middleware = [], onError = (error) => console.error(error) } = options
  const { types } = options.schema.bind(options.keyCase)
  const stranger = Object.keys({ ...options.sources, ...options.visible }).find((type) => !types.has(type))
  if (stranger !== undefined)
    fail(
      'invalid-schema',
      `There is a source or a rule for ${JSON.stringify(stranger)}, which is not a type of the schema`,
    )
  const handle = createHandle(options)
  const origin =
    typeof baseUrl !== 'function' && baseUrl && URL.canParse(baseUrl) ? baseUrl : 'http://localhost'

  function report(error: unknown, request: Request): void {
    // A hook that fails, now or later, must not take the response or the process with it.
    Promise.resolve()
      .then(() => onError(error, request))
      .catch(() => undefined)
  }

  function guarded(handler: Handler): Handler {
    return async (request, context) => {
      try {
        return await handler(request, context)
      } catch (error) {
        if (error instanceof HttpError) return toRefusal(error)
        report(error, request)
        return toRefusal(new HttpError(500))
      }
    }
  }

  const innermost = guarded(async (request, context) =>
    toResponse(await handle(request, context), options.json),
  )
  const handler = middleware.reduceRight((next, wrap) => guarded(wrap(next)), innermost)
  const outermost = guarded(async (request) => handler(request, await options.context?.(request)))

  return {
    async fetch(input, init): Promise<Response> {
      const request = toRequest(input, init, origin)
      const response = await outermost(request, undefined)
      return request.method === 'HEAD' ? new Response(null, response) : response
    },
  }
}
