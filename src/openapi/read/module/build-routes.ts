import type { Routes } from '../../../schema/routes/table.js'
import type { Api } from '../api.js'

/** The routes that the API's module would export, with no module in between. Responses alone give none. */
export function buildRoutes({ routes }: Api): Routes | undefined {
  return routes.length > 0 ? Object.fromEntries(routes.map(({ key, route }) => [key, route])) : undefined
}
