import { defineSchema, type Schema } from '../../../schema/definition/define-schema.js'
import { attr, toMany, toOne } from '../../../schema/definition/definition.js'
import type { Api } from '../api.js'
import type { Shape } from '../values/shape.js'
import type { Expression } from './expression.js'
import { planShapes } from './plan.js'
import { ANY_TYPE, schemaExpression } from './schema-expression.js'

/** The part of zod's `z` that is called by name here. The caller imports it, since it is an optional peer. */
export interface Zod {
  lazy(get: () => never): unknown
}

const KIT = { attr, defineSchema, toMany, toOne }

/** The schema that the API's module would export, with no module in between. */
export function buildSchema(api: Api, z: Zod): Schema {
  const root = schemaExpression(api)
  const built = new Map<Shape, unknown>()
  const names = new Map<string, unknown>([
    ['z', z],
    ['Number.isInteger', Number.isInteger],
    [ANY_TYPE, api.resources.map(({ type }) => type)],
  ])

  function build(expression: Expression): unknown {
    switch (expression.kind) {
      case 'json':
      case 'regexp':
        return expression.value
      case 'name':
        return names.get(expression.name)
      case 'shape':
        return built.get(expression.shape) ?? z.lazy(() => built.get(expression.shape) as never)
      case 'list':
        return expression.items.map(build)
      case 'record':
        return Object.fromEntries(expression.entries.map(({ key, value }) => [key, build(value)]))
      case 'call': {
        // Method names are written in this folder; the input only ever supplies arguments.
        const on = (expression.on ? build(expression.on) : KIT) as object
        return Reflect.apply(Reflect.get(on, expression.method), on, expression.args.map(build))
      }
    }
  }

  for (const { shape, expression } of planShapes(root, api).values()) built.set(shape, build(expression))
  return build(root) as Schema
}
