import { buildQuery, defineSchema, toOne } from 'jsonapi-kit'
import { expect, test } from 'vitest'
import * as z from 'zod'

const read = (filter, format) => decodeURIComponent(buildQuery({ filter }, format))

const seconds = z.codec(z.number(), z.date(), {
  decode: (wire) => new Date(wire * 1000),
  encode: (date) => date.getTime() / 1000,
})
const yesNo = z.codec(z.enum(['Y', 'N']), z.boolean(), {
  decode: (wire) => wire === 'Y',
  encode: (flag) => (flag ? 'Y' : 'N'),
})
const schema = defineSchema(
  {
    boats: {
      attributes: { name: z.string().trim(), builtAt: seconds, isSold: yesNo },
      relationships: { homePort: toOne('ports') },
    },
    ports: { attributes: { builtAt: seconds, from: seconds } },
  },
  { keyCase: 'snake' },
)

test.each([
  [{ builtAt: new Date(5000), isSold: false }, 'filter[built_at]=5&filter[is_sold]=N'],
  [{ builtAt: [new Date(1000), new Date(2000)] }, 'filter[built_at]=1,2'],
  [
    { builtAt: { gte: new Date(1000), notEq: new Date(2000) } },
    'filter[built_at][gte]=1&filter[built_at][not_eq]=2',
  ],
  [{ homePort: { builtAt: new Date(1000) } }, 'filter[home_port][built_at]=1'],
  [{ 'homePort.builtAt.lt': new Date(1000) }, 'filter[home_port.built_at.lt]=1'],
  [{ homePort: { from: new Date(1000) } }, 'filter[home_port][from]=1'],
  [{ isSold: { isNull: true } }, 'filter[is_sold][is_null]=true'],
  [{ builtAt: 5, isSold: null, name: ' a' }, 'filter[built_at]=5&filter[is_sold]=null&filter[name]=+a'],
  [{ fullText: true }, 'filter[full_text]=true'],
])("with a schema's codecs, %j is %s", (filter, expected) => {
  expect(read(filter, { schema, type: 'boats' })).toBe(expected)
})

test.each([
  [
    { myGroup: { group: { conjunction: 'OR', memberOf: 'outerGroup' } } },
    'filter[myGroup][group][conjunction]=OR&filter[myGroup][group][memberOf]=outerGroup',
  ],
  [
    { byName: { condition: { path: 'hull_name', memberOf: 'myGroup' } } },
    'filter[byName][condition][path]=hull_name&filter[byName][condition][memberOf]=myGroup',
  ],
  [
    { hullName: { value: 'a', memberOf: 'myGroup' } },
    'filter[hull_name][value]=a&filter[hull_name][memberOf]=myGroup',
  ],
  [
    { memberOf: 'club', homePort: { memberOf: 'league' } },
    'filter[member_of]=club&filter[home_port][member_of]=league',
  ],
])("a key case renames the fields of %j, and none of Drupal's labels or syntax", (filter, expected) => {
  expect(read(filter, { keyCase: 'snake' })).toBe(expected)
})
