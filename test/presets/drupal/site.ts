// What the cases of Drupal's own features share. They use the standard profile's articles and pages, with no schema.
import { deepStrictEqual } from 'node:assert'
import { drupal } from 'jsonapi-kit/presets'
import { dataOf } from '../suite/outcome.js'

export const ARTICLE = 'node--article'
export const PAGE = 'node--page'
export const TERM = 'taxonomy_term--tags'

export const pathOf = ({ type, id }) => `${type}/${id}`

export function checkTitles(result, titles) {
  deepStrictEqual(
    dataOf(result)
      .map(({ title }) => title)
      .sort(),
    titles,
  )
}

function createSite({ schemaless: client }) {
  const created = []
  const clientWith = (options) => client.extend({ preset: drupal(options) })
  return {
    client,
    clientWith,
    visitor: client.extend({ headers: { authorization: undefined } }),
    /** Gives the identifier of a new resource, which is deleted after the case. */
    async create(type, fields) {
      const { id } = dataOf(await client.post(type, { type, ...fields }))
      created.push({ type, id, language: fields.langcode })
      return { type, id }
    },
    read: async (resource, options) => dataOf(await client.get(pathOf(resource), options)),
    update: async (resource, fields) =>
      dataOf(await client.patch(pathOf(resource), { ...resource, ...fields })),
    async clear() {
      for (const { language, ...resource } of created.reverse()) {
        // Drupal deletes only under the prefix of the original's language. A case may have done it already.
        const result = await clientWith({ language }).delete(pathOf(resource))
        if (result.status !== 404) dataOf(result)
      }
    },
  }
}

/** Each function becomes a case that starts with no articles and no pages. */
export function toCases(session, named) {
  return Object.entries(named).map(([name, body]) => ({
    name,
    async run() {
      const site = createSite(session)
      try {
        await body(site)
      } finally {
        await site.clear()
      }
    },
  }))
}
