// `no-store` makes the page dynamic. Two of its components ask for the same list.
import { unwrap } from 'jsonapi-kit'
import { revalidatePath } from 'next/cache'
import { client } from '../client.js'
import { cyclic } from '../schema.js'
import { Editor } from './editor.jsx'

const articles = client.resource('articles')
const readList = () => articles.list({ ...cyclic, init: { cache: 'no-store' } }).then(unwrap)

async function save(patch) {
  'use server'
  unwrap(await articles.update(patch))
  revalidatePath('/')
}

async function Count() {
  return <h1>{(await readList()).length}</h1>
}

export default async function Page() {
  return (
    <>
      <Count />
      <Editor articles={await readList()} save={save} />
    </>
  )
}
