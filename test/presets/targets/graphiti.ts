import { graphiti } from 'jsonapi-kit/presets'
import { graphitiCases } from '../graphiti/own-cases.js'
import type { Target } from '../suite/target.js'

export const target: Target = {
  options: { preset: graphiti() },
  ignoresCase: ['contains', 'startsWith', 'endsWith'],
  counting: { preset: graphiti({ totals: true }) },
  pageOf: (size) => ({ size }),
  maxPageSize: 100,
  ownCases: graphitiCases,
}
