import type { Shape } from '../values/shape.js'
import { camelCase, claimName } from '../words.js'

/** A free name in PascalCase for each shape, which is then taken. The names that the input gave have the first pick. */
export function nameShapes(shapes: Shape[], taken: Set<string>): Map<Shape, string> {
  return new Map(
    [...new Set([...shapes.filter(({ isNamed }) => isNamed), ...shapes])].map((shape) => {
      const words = camelCase(shape.name.normalize('NFKD').replace(/[^ -~]/g, '')).slice(-60)
      const name = words.replace(/^(?![a-zA-Z])/, 'value').replace(/^./, (first) => first.toUpperCase())
      return [shape, claimName(name, taken)]
    }),
  )
}
