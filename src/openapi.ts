export { jsonApiComponents } from './openapi/write/generic-components.js'
export type { OpenApiDocument, OpenApiOptions, OpenApiServer } from './openapi/write/options.js'
export { toOpenApi } from './openapi/write/to-openapi.js'
export {
  type Breach,
  type CheckOptions,
  checkDocument,
  type DocumentKind,
  type Rule,
} from './spec/check/check-document.js'
