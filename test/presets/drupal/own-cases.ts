import { editionCases } from './edition-cases.js'
import { filterCases } from './filter-cases.js'
import { toCases } from './site.js'
import { writeCases } from './write-cases.js'

/** The cases for what only Drupal does. */
export const ownCases = (session) => toCases(session, { ...filterCases, ...writeCases, ...editionCases })
