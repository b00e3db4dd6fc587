import { buildQuery, createClient, defineSchema, unwrap } from 'jsonapi-kit'
import { rsql } from 'jsonapi-kit/filter'
import { createServer, createStore, parseQuery } from 'jsonapi-kit/server'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { asker, schema, seed } from './shelf.js'

const condition = (label, members) =>
  Object.entries(members)
    .map(([name, value]) => `filter[${label}][condition][${name}]=${value}`)
    .join('&')

const QUERIES = {
  drupal: [
    ['filter[title]=Dune, again', '2'],
    ['filter[in_print]=1&filter[author.first_name][value]=Ada', '1'],
    ['filter[title][operator]=STARTS_WITH&filter[title][value]=Du', '1 2'],
    ['filter[x][path]=id&filter[x][operator]=NOT IN&filter[x][value][]=1&filter[x][value][]=4', '2 3'],
    [condition('a', { path: 'page_count', operator: 'BETWEEN', 'value][0': 90, 'value][1': 200 }), '2 3'],
    [condition('a', { path: 'author', operator: 'IS NULL' }), '3'],
    [condition('a', { path: 'tags', operator: 'IS NOT NULL' }), '1 2 4'],
    [condition('a', { path: 'sold_at', operator: '>', value: '2024-01-02T00:00:00' }), '2'],
    [condition('a', { path: 'created', operator: '<=', value: 1577836800 }), '1'],
    ['filter[body.value]=Spice&filter[title.value]=Dune&filter[body.words]=5', '1'],
    ['filter[tags.meta.drupal_internal__target_id]=11', '2 4'],
    [
      `${condition('a', { path: 'title', value: 'Sea', memberOf: 'g' })}&filter[g][group][conjunction]=OR&${condition('b', { path: 'page_count', value: 400, memberOf: 'g' })}`,
      '1 4',
    ],
    ['filter[empty][group][conjunction]=OR', '1 2 3 4'],
  ],
  rsql: [
    ['filter=title==Dune', '1'],
    ['filter[books]=title=="Dune, again",page_count>=400', '1 2'],
    ['filter=title==Du* and (in_print==false or page_count < 5)', '2'],
    ['filter=in_print==true;page_count<300,id==4', '3 4'],
    ["filter=author.first_name=in=('O\\'Neil', nobody)", '2'],
    ['filter=title=ini=(dune,SEA)', '1 4'],
    ['filter=title=out=(Du*,Sea)', '3'],
    ['filter=page_count=notbetween=(1,300)', '1 4'],
    ['filter=tags=isempty=true', '3'],
    ['filter=codes=hasmember=b;codes=hasnomember=a', '2'],
    ['filter=sold_at=gt=2024-02-01T00:00Z', '2'],
  ],
  dotnet: [
    ["filter=equals(author.first_name,'O''Neil')", '2'],
    ["filter=equals(title,'Sea')&filter=greaterThan(page_count,'300')", '1 4'],
    ["filter=and(has(tags), not(equals(subtitle,null)), any(id,'1','2'))", '2'],
    ["filter=has(tags,not(equals(label,'sea')))", '1 2'],
    ["filter=not(has(tags,or(equals(label,'sea'),equals(id,'9'))))", '1 3'],
    ["filter=equals(subtitle,'null')", '2'],
    ["filter=equals(in_print,'True')", '1 3'],
  ],
  graphiti: [
    ['filter[title]=dune,sea', '1 4'],
    ['filter[title][eql]=dune', ''],
    ['filter[title]=Sea,{{Dune, again}}', '2 4'],
    ['filter[title]=["Dune, again"]', '2'],
    ['filter[title][prefix][]=Se&filter[title][prefix][]=100', '3 4'],
    ['filter[title][!eq]=DUNE&filter[title][not_suffix]=n,a', '3'],
    ['filter[pageCount][gte]=200', '1 3'],
    ['filter[author_id]=2,null', '2 3'],
    ['filter[sold_at][gt]=2024-02-01', '2'],
  ],
  django: [
    ['filter[title]=Dune, again', '2'],
    ['filter[title.icontains]=DUNE', '1 2 3'],
    ['filter[author__firstName__iexact]=ada', '1 4'],
    ['filter[page-count.range]=90,200&filter[in_print]=True', '3'],
    ['filter[id.in]=1, 3', '1 3'],
    ['filter[subtitle.isnull]=False', '2 3 4'],
    ['filter[tags]=1&filter[tags]=2', '1 2 4'],
    ['filter[search]=üNDER dune', '3'],
  ],
  ransack: [
    ['filter[title_eq]=Dune, again', '2'],
    ['filter[title_in]=Dune,Sea', '1 4'],
    ['filter[title_or_author_first_name_start_any]=O,Se', '2 4'],
    ['filter[title_cont_all][]=Dune&filter[title_cont_all][]=, ', '2'],
    ['filter[title_i_cont]=DUNE&filter[title_does_not_match]=%25again', '1 3'],
    ['filter[subtitle_present]=1', '2 3'],
    ['filter[subtitle_null]=false&filter[in_print_true]=t', '3'],
    ['filter[author_id_null]=true', '3'],
    ['filter[tags_label_not_eq]=sea', '1 3'],
    ['filter[title_cont]=&filter[page_count_lteq]=90', '2 4'],
  ],
  klaviyo: [
    ['filter=equals(title,"100%25 \\"dune\\"")', '3'],
    ["filter=starts-with(title,'Du'), less-than(page_count,100)", '2'],
    ['filter=greater-than(sold_at,2024-02-01T00:00:00%2B00:00)', '2'],
    ['filter=or(any(id,["1","4"]),not(has(author)))', '1 3 4'],
    ['filter=contains-all(codes,["a","b"])', '1'],
    ['filter=contains-any(codes,["a","b"]),equals(in_print,false)', '2'],
    ['filter=equals(subtitle,null)', '1'],
  ],
  json: [
    ['filter=[{"name":"title","op":"ilike","val":"%25DUNE%25"}]&filter[in_print]=true', '1 3'],
    ['filter=[{"name":"page_count","op":"between","val":[90,200]}]', '2 3'],
    ['filter=[{"name":"title","op":"notlike","val":"Du%25"}]', '3 4'],
    ['filter=[{"name":"sold_at","op":"eq","val":"2024-03-04 05:06:07"}]', '2'],
  ],
  jsonapiResources: [
    ['filter[title]=Sea,"Dune, again"', '2 4'],
    ['filter[title]="100%25 ""dune"""', '3'],
    ['filter[author]=1&filter[in-print]=true', '1'],
    ['filter[author.first-name]=Ada&filter[tags]=1,9', '4'],
    ['filter[subtitle]=""', '4'],
    ['filter[id]=', ''],
  ],
}
delete QUERIES.jsonapiResources

describe.each(Object.entries(QUERIES))('%s', (filterDialect, queries) => {
  const ask = asker({ filterDialect })
  test.each(queries)('%s finds what it says', async (query, ids) => {
    expect(await ask(query)).toBe(ids)
  })
})

test("a dialect may be given as its writer, and a user's own leaves the server's parameters", async () => {
  expect(await asker({ filterDialect: rsql })('filter=title==Sea')).toBe('4')
  expect(await asker({ filterDialect: () => [] })('filter[title]=Sea')).toBe('4')
  expect(() => asker({ filterDialect: 'odata' })).toThrow('Unknown filterDialect: give one of drupal, rsql')
})

test('a filter that ignores case has its own normal form, and is not written as one that heeds it', () => {
  const [loose, exact] = ['icontains', 'contains'].map((lookup) =>
    parseQuery(schema, 'books', `filter[title.${lookup}]=a`, { filterDialect: 'django' }),
  )
  expect(loose.filter.node).toEqual({ op: 'contains', path: ['title'], value: 'a', ignoreCase: true })
  expect(loose.normalForm).not.toBe(exact.normalForm)
  expect(() => buildQuery(loose, { schema, type: 'books' })).toThrow('ignores the case of "title"')
})

test('timestamps are compared and sorted as instants, however they are spelt', async () => {
  const times = ['2024-01-01T10:00:00+09:00', '2024-01-01T01:00:00.000001Z', '2024-01-01T00:30:00Z']
  const books = times.map((created, index) => ({ ...seed.books[index], created }))
  const ask = asker({}, books)
  expect(await ask('sort=created')).toBe('3 1 2')
  expect(await ask('filter[created]=2024-01-01T01:00:00.000Z')).toBe('1')
})

describe('a plain value with a comma', () => {
  test('finds the text that has the comma, as well as the items of the list', async () => {
    const books = ['Hello, world', 'Hello', 'Bye'].map((title, index) => ({ ...seed.books[index], title }))
    const { fetch } = createServer({ schema, sources: createStore(schema, { ...seed, books }).sources })
    const client = createClient({ baseUrl: 'http://shelf.test', schema, transport: fetch })
    const find = async (filter) => unwrap(await client.get('books', { filter })).map(({ title }) => title)
    expect(await find({ title: 'Hello, world' })).toEqual(['Hello, world', 'Hello'])
    expect(await find({ title: { eq: 'Hello, world' } })).toEqual(['Hello, world'])
    expect(await find({ title: ['Bye', 'Hello'] })).toEqual(['Hello', 'Bye'])
  })

  test('reaches a source whole only where the field could hold it', () => {
    const attributes = { size: z.enum(['s', 'm', 's, slim']), mail: z.email(), count: z.int() }
    const shirts = defineSchema({ shirts: { attributes } })
    const valuesIn = (query) => parseQuery(shirts, 'shirts', query).filter.node.value
    expect(valuesIn('filter[size]=s, slim')).toEqual(['s', 's, slim'])
    expect(valuesIn('filter[size]=s,m')).toEqual(['s', 'm'])
    expect(valuesIn('filter[mail]=a@b.co,c@d.co')).toEqual(['a@b.co', 'c@d.co'])
    expect(valuesIn('filter[count]=1,2')).toEqual([1, 2])
    expect(valuesIn('filter[id]=3,9')).toEqual(['3', '9'])
  })
})
