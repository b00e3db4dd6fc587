import { ransack } from 'jsonapi-kit/presets'
import type { Target } from '../suite/target.js'

export const target: Target = {
  options: { preset: ransack() },
  readOnly: ['authors.profile'],
  ignoresCase: ['contains', 'startsWith', 'endsWith'],
  sendsLinkage: true,
  counting: {},
  pageOf: (size) => ({ size }),
  maxPageSize: 100,
}
