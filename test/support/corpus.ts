import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

export const corpus = resolve(process.env.JSONAPI_CORPUS ?? '../shared/corpus')
export const hasCorpus = existsSync(corpus)

/** The JSON files below a folder of the corpus, or none where it is absent. */
export function corpusFiles(folder) {
  if (!hasCorpus) return []
  return readdirSync(join(corpus, folder), { recursive: true })
    .filter((name) => name.endsWith('.json'))
    .sort()
    .map((name) => ({ name, text: readFileSync(join(corpus, folder, name), 'utf8') }))
}
