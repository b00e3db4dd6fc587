import { flask } from 'jsonapi-kit/presets'
import type { Target } from '../suite/target.js'

export const target: Target = {
  options: { preset: flask() },
  usesExists: true,
  counting: {},
  missingStatus: 200,
  pageOf: (size) => ({ size }),
  maxPageSize: 100,
}
