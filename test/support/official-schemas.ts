import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Ajv2020 } from 'ajv/dist/2020.js'
import formats from 'ajv-formats'
import { corpus } from './corpus.js'

const files = {
  response: 'schema.json',
  create: 'schema_create_resource.json',
  update: 'schema_update_resource.json',
  relationship: 'schema_update_relationship.json',
}
let validators

/** What the official 1.0 schema of this kind finds wrong with a document. It needs the corpus. */
export function officialFaults(kind, document) {
  if (!validators) {
    const ajv = formats(new Ajv2020({ strict: false, allErrors: true }))
    const read = (file) => JSON.parse(readFileSync(join(corpus, 'spec', file), 'utf8'))
    validators = Object.fromEntries(
      Object.entries(files).map(([name, file]) => [name, ajv.compile(read(file))]),
    )
  }
  return validators[kind](document) ? [] : validators[kind].errors
}
