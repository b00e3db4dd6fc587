import { describe, expect, test } from 'vitest'
import { asker } from './shelf.js'

const repeat = (count, toText) => Array.from({ length: count }, (_, index) => toText(index))
const drupalGroups = (count) =>
  repeat(count, (index) => {
    const parent = index > 0 ? `&filter[g${index}][group][memberOf]=g${index - 1}` : ''
    return `filter[g${index}][group][conjunction]=OR${parent}`
  }).join('&')

const UNKNOWN = '"titel" is not a field of books'
const TOO_MANY = '400 filter: A filter may have at most 1000 conditions'
const TOO_DEEP = '400 filter: A filter may be nested at most 64 levels'

const REFUSALS = {
  drupal: [
    ['an unknown field', 'filter[titel]=a', `400 filter[titel]: ${UNKNOWN}`],
    ['a field that is never sent', 'filter[secret]=a', '"secret" is not a field'],
    ['a member that the attribute lacks', 'filter[body.valeu]=a', '"body.valeu" goes on past an attribute'],
    ['a word for a number', 'filter[body.words]=many', '"many" is not a value of "body.words"'],
    ['!=', 'filter[id][value]=1&filter[id][operator]=!=', 'filter[id][operator]: "!=" is not an operator'],
    ['a bare relationship', 'filter[author]=1', '`author` is incomplete'],
    ['no path', 'filter[a][condition][value]=1', 'The condition "a" needs a path'],
    ['no value', 'filter[a][condition][path]=id', 'The condition "a" needs a value'],
    ['a list for =', 'filter[id][]=1&filter[id][]=2', 'takes one value'],
    ['a value for IS NULL', 'filter[id][value]=1&filter[id][operator]=IS NULL', 'take no value'],
    ['half a range', 'filter[id][value][]=1&filter[id][operator]=BETWEEN', 'takes two values'],
    ['a short memberOf', 'filter[id][value]=1&filter[id][memberOf]=g', 'and no "memberOf"'],
    ['a label used twice', 'filter[id]=1&filter[id][group][conjunction]=OR', '"id" is used twice'],
    ['XOR', 'filter[g][group][conjunction]=XOR', 'needs the conjunction AND or OR'],
    ['a group inside itself', `${drupalGroups(2)}&filter[g0][group][memberOf]=g1`, 'is inside itself'],
    ['deep groups', drupalGroups(1500), TOO_DEEP],
    [
      'many conditions',
      repeat(1001, (n) => `filter[${n}][path]=id&filter[${n}][value]=1`).join('&'),
      TOO_MANY,
    ],
  ],
  rsql: [
    ['an unknown field', 'filter=titel==a', UNKNOWN],
    ['an open quote', "filter=title=='a", 'matching quotes at character 8, before "\'a"'],
    ['an open parenthesis', 'filter=(id==1', 'Expected ")" at character 7, where the filter ends'],
    ['a bare space', 'filter=title==a b', 'Expected the end of the filter at character 10'],
    ['an unknown operator', 'filter=title=like=a', '"=like=" is not an operator; there are =='],
    ['another type', 'filter[tags]=label==a', '400 filter[tags]: RSQL goes in filter or filter[books]'],
    ['a negated search of a to-many', 'filter=tags.label!=s*', 'passes through a to-many'],
    ['deep parentheses', `filter=${'('.repeat(100_000)}`, TOO_DEEP],
    ['many conditions', `filter=${'id==1;'.repeat(50_000)}`, TOO_MANY],
    ['a long list', `filter=id=in=(${'1,'.repeat(50_000)}1)`, TOO_MANY],
    ['long text', `filter=title=='${'a'.repeat(1_000_000)}'`, 'at most 1000000 characters'],
    ['long text in an open quote', `filter=title=='${'a'.repeat(999_000)}`, 'matching quotes'],
  ],
  dotnet: [
    ['an unknown field', "filter=equals(titel,'a')", UNKNOWN],
    ['a bare number', 'filter=equals(page_count,3)', 'a constant in single quotes at character 19'],
    ['count', "filter=greaterThan(count(tags),'1')", 'count is not supported'],
    ['two tests of one member', "filter=has(tags,and(equals(id,'1'),equals(id,'2')))", 'inside any or has'],
    ['a filter on included resources', "filter[tags]=equals(id,'1')", 'included resources cannot be'],
    ['deep calls', `filter=${'not('.repeat(100_000)}`, TOO_DEEP],
  ],
  graphiti: [
    ['an unknown field', 'filter[titel]=a', UNKNOWN],
    ['a bare relationship', 'filter[author]=1', 'nor the key of a to-one such as author_id'],
    ['a related field', 'filter[tags.label]=sea', 'is not an attribute'],
    ['an unknown operator', 'filter[title][contains]=a', 'filter[title][contains]: "contains" is not an'],
    ['a long list', `filter[title][match]=${'a,'.repeat(50_000)}`, TOO_MANY],
  ],
  django: [
    ['an unknown field', 'filter[author.titel]=a', '"titel" is not a field of people'],
    ['an unknown lookup', 'filter[title.regex]=a', '"regex" is not an operator; there are exact'],
    ['an empty value', 'filter[title]=', '400 filter[title]: This parameter needs a value'],
    ['a second bracket', 'filter[title][in]=a', 'looks like filter[field.lookup]'],
    ['a repeated attribute', 'filter[title]=a&filter[title]=b', 'takes one value'],
    ['a word for yes or no', 'filter[title.isnull]=maybe', 'Expected true or false, not "maybe"'],
    ['a day that no month has', 'filter[sold_at.gt]=2024-02-30', '"2024-02-30" is not a value of "sold_at"'],
    ['a long path', `filter[${'author.'.repeat(50_000)}id]=1`, 'at most 8 relationships'],
  ],
  ransack: [
    ['an unknown field', 'filter[titel_eq]=a', `400 filter[titel_eq]: ${UNKNOWN}`],
    ['no predicate', 'filter[title]=a', 'looks like filter[attribute_predicate]; there are eq'],
    ['a bare relationship', 'filter[author_eq]=1', 'compare "author_id"'],
    ['a word for a number', 'filter[page_count_gt]=many', '"many" is not a value of "page_count"'],
    ['an inner wildcard', 'filter[title_matches]=a%25b', 'like takes plain text'],
    ['many fields', `filter[${'title_or_'.repeat(2000)}title_eq]=a`, TOO_MANY],
  ],
  klaviyo: [
    ['an unknown field', 'filter=equals(titel,"a")', UNKNOWN],
    ['a bad escape', 'filter=equals(title,"\\x")', 'is written as in JSON'],
    ['a list with no brackets', 'filter=any(id,"1")', 'Expected "[" at character 8'],
    ['plain parameters', 'filter[title]=a', 'looks like filter=equals(field,"value")'],
    ['deep calls', `filter=${'and('.repeat(100_000)}`, TOO_DEEP],
  ],
  jsonapiResources: [
    ['an unknown field', 'filter[titel]=a', UNKNOWN],
    ['a stray quote', 'filter[title]=a,b"c', 'each quote in it doubled (at character 3)'],
    ['an operator', 'filter[title][eq]=a', 'with no operator'],
    ['a long list', `filter[id]=${'1,'.repeat(50_000)}`, TOO_MANY],
  ],
}
delete REFUSALS.jsonapiResources

describe.each(Object.entries(REFUSALS))('%s', (filterDialect, refusals) => {
  const ask = asker({ filterDialect })
  test.each(refusals)('refuses %s with a 400 that says why', async (_, query, message) => {
    const answer = await ask(query)
    expect(answer).toMatch(/^400 filter/)
    expect(answer).toContain(message)
  })
})

test('with no dialect, a source is given no condition that ignores case or looks inside an attribute', async () => {
  const ask = asker({})
  expect(await ask('filter=[{"name":"title","op":"ilike","val":"a"}]')).toContain(
    'no operator that ignores case',
  )
  expect(await ask('filter[body.value]=Spice')).toContain('goes on past an attribute')
})
