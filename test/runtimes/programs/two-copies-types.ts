// Only compiled: an ES module that uses what a CommonJS module made.
import { createClient, metaOf, unwrap } from 'jsonapi-kit'
import { cache, filter, preset, readDraft, schema } from './commonjs.cjs'

const people = createClient({ schema, cache, preset }).resource('people')
const draft = await readDraft()

await people.update(draft)
metaOf(draft)?.rank satisfies number | undefined
unwrap(await people.list({ filter }))[0]?.name satisfies string | undefined
