import { fail } from '../../spec/json-api-error.js'
import type { Call } from '../call.js'
import type { LayeredOptions } from '../config.js'

/** The call as its route has it. The schema works that out, so that a program without one bundles little of this. */
export function refineCall(call: Call, { routes, schema, keyCase, json }: LayeredOptions): Call {
  const { target, options, content } = call
  if (!routes || 'url' in target || 'link' in target) return call
  if (!schema) fail('invalid-request', 'routes need a schema')
  // The route decides whether what stands for the models is that, another value, or nothing.
  const hasModels = content && 'models' in content && 'path' in target
  const given = hasModels ? { ...options, data: content.models } : options
  const plan = schema
    .bind(keyCase)
    .route(routes, { ...given, method: call.method.toUpperCase(), target, json })
  if (!plan) return call
  const headerLayers = [plan.headers, options?.headers]
  return {
    method: call.method,
    target: { path: plan.path },
    options: { ...plan.defaults, ...given, ...plan.changes, headerLayers } as LayeredOptions,
    content: hasModels ? undefined : content,
    expected: plan.expected,
  }
}
