// Puts a server together: CORS, the context, the middleware and the handler, each behind a guard.

import type { Schema } from '../schema/definition/define-schema.js'
import { isObject } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import { createHandle } from './handle.js'
import { HttpError, quote } from './http-error.js'
import { withPreset } from './imitate/with-preset.js'
import { withCors } from './response/cors.js'
import { toRefusal } from './response/to-response.js'
import type { Handler, Server, ServerOptions } from './server-options.js'

/** A rule that is never asked would let everything through, so a slip in these is refused at once. */
function checkOptions({ schema, keyCase, sources, visible, authorize }: ServerOptions<Schema>): void {
  const { types } = schema.bind(keyCase)
  if (visible !== undefined && !isObject(visible))
    fail('invalid-schema', 'visible must be an object with a rule for each type')
  for (const type of Object.keys({ ...sources, ...visible })) {
    if (!types.has(type))
      fail(
        'invalid-schema',
        `There is a source or a rule for ${quote(type)}, which is not a type of the schema`,
      )
  }
  for (const [type, rule] of Object.entries(visible ?? {})) {
    if (rule !== undefined && typeof rule !== 'function')
      fail('invalid-schema', `The rule for ${quote(type)} must be a function`)
  }
  if (authorize !== undefined && typeof authorize !== 'function')
    fail('invalid-schema', 'authorize must be a function')
}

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
  const options = withPreset(given as unknown as ServerOptions<Schema>)
  const { baseUrl, middleware = [], onError = (error) => console.error(error) } = options
  checkOptions(options)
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
        const isRefusal = error instanceof HttpError
        const unexpected = isRefusal ? error.cause : error
        if (!isRefusal || unexpected !== undefined) report(unexpected, request)
        return toRefusal(isRefusal ? error : new HttpError(500))
      }
    }
  }

  const innermost = guarded(createHandle(options, report))
  const handler = middleware.reduceRight((next, wrap) => guarded(wrap(next)), innermost)
  const withContext = guarded(async (request) => handler(request, await options.context?.(request)))
  const outermost = options.cors ? guarded(withCors(withContext, options.cors)) : withContext

  return {
    async fetch(input, init): Promise<Response> {
      const request = toRequest(input, init, origin)
      const response = await outermost(request, undefined)
      return request.method === 'HEAD' ? new Response(null, response) : response
    },
  }
}
