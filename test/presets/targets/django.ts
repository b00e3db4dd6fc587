import { django } from 'jsonapi-kit/presets'
import type { Target } from '../suite/target.js'

export const target: Target = {
  options: { preset: django() },
  readOnly: ['authors.profile'],
  sendsLinkage: true,
  counting: {},
  pageOf: (size) => ({ size }),
  maxPageSize: 100,
}
