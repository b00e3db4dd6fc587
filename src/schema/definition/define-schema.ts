import type { KeyCase } from '../../codec/key-case.js'
import type { CheckedDefinition } from '../types/definition-types.js'
import { type BoundSchema, bindSchema } from './bind-schema.js'
import { clashes, definitionFaults, refuseFaults } from './check-definition.js'
import type { NoOptions, SchemaDefinition, SchemaOptions } from './definition.js'

/** The resource types of an API. It gives a client its types and validation, and drives a server or mocks. */
export interface Schema<Definition = SchemaDefinition, Options = SchemaOptions> {
  readonly definition: Definition
  readonly options: Options
  /** The schema with its wire names worked out. It is for this package's own use. */
  bind(keyCase?: KeyCase): BoundSchema
}

/**
 * Makes a schema, or throws a `JsonApiError` that lists every fault.
 *
 * @example
 * defineSchema({
 *   articles: { attributes: { title: z.string() }, relationships: { author: toOne('people') } },
 *   people: { attributes: { name: z.string() } },
 * })
 */
export function defineSchema<
  Definition extends SchemaDefinition,
  const Options extends SchemaOptions = NoOptions,
>(
  definition: Definition & NoInfer<CheckedDefinition<Definition>>,
  options?: Options,
): Schema<NoInfer<Definition>, NoInfer<Options>> {
  const given: SchemaOptions = options ?? {}
  const faults = definitionFaults(definition, given)
  const bindings = new Map<KeyCase | undefined, BoundSchema>()

  function bind(keyCase = given.keyCase): BoundSchema {
    let bound = bindings.get(keyCase)
    if (!bound) {
      bound = bindSchema(definition, given, keyCase)
      refuseFaults([...faults, ...clashes(bound.types)])
      bindings.set(keyCase, bound)
    }
    return bound
  }

  try {
    bind()
  } catch (error) {
    // Binding trips over a definition of the wrong shape, and then its faults say more.
    if (error instanceof TypeError) refuseFaults(faults)
    throw error
  }
  return { definition, options: given as Options, bind }
}
