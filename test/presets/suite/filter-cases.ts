// The cases that filter: generated trees with a schema, and the filters that a server is apt to ignore.
import { contains, eq, gt, oneOf } from 'jsonapi-kit/filter'
import { createEvaluator, describePath } from './expected-rows.js'
import { generateFilters } from './filter-trees.js'
import { checkIds, dataOf } from './outcome.js'
import { typeOf } from './target.js'

const ONE_FIELD = { books: 'shelfMark', authors: 'bornOn' }

function pathsIn(node) {
  if (node.op === 'not') return pathsIn(node.filter)
  return node.filters ? node.filters.flatMap(pathsIn) : [node.path]
}

export function filterCases({ target, library, resource }) {
  const expectedIds = createEvaluator(target, library)
  const isLacking = (name, path) =>
    describePath(name, path).relationships.some((relationship) => target.lacks?.includes(relationship.name))
  return generateFilters(library)
    .filter(({ name, filter }) => !pathsIn(filter.node).some((path) => isLacking(name, path)))
    .map(({ name, filter }) => ({
      name: `${name} where ${JSON.stringify(filter.node)}`,
      async run() {
        const fields = { [typeOf(target, name)]: [ONE_FIELD[name]] }
        const found = await resource(name).all({ filter, fields, page: target.pageOf(target.maxPageSize) })
        checkIds(dataOf(found), expectedIds(name, filter))
      },
    }))
}

/** Without a schema, or as a plain object, a filter does not show that `author` is a relationship. */
export function looseFilterCases({ target, library, resource, schemaless }) {
  const expectedIds = createEvaluator(target, library)
  const [ada, neil] = library.authors.map(({ id }) => id)
  const tags = library.tags.slice(1, 3).map(({ id }) => id)
  const path = target.paths?.books ?? typeOf(target, 'books')
  const wire = (key) => target.names?.[`books.${key}`] ?? key
  const [author, title] = [wire('author'), wire('title')]
  const sparse = { fields: { [typeOf(target, 'books')]: [title] } }
  const instant = '2024-01-02T00:00:00Z'
  const loose = (filter, options = {}) => schemaless.all(path, { filter, ...options })
  const cases = {
    'a to-one': [() => loose(eq(author, ada)), eq('author', ada)],
    'a to-one of two words': [() => loose(eq(wire('copyEditor'), ada)), eq('copyEditor', ada)],
    'a to-one that fields leaves out': [() => loose(eq(author, ada), sparse), eq('author', ada)],
    'a to-one by its id': [() => loose(eq(`${author}.id`, ada)), eq('author', ada)],
    'one of two to-ones': [() => loose(oneOf(author, [ada, neil])), oneOf('author', [ada, neil])],
    'a to-one in an object': [() => loose({ [author]: ada }), eq('author', ada)],
    'a to-one in an object, with a schema': [
      () => resource('books').all({ filter: { author: ada } }),
      eq('author', ada),
    ],
    'text in an object': [() => loose({ [title]: 'Salt' }), eq('title', 'Salt')],
    'text with a comma': [() => loose(eq(title, 'Salt, Fat, Acid')), eq('title', 'Salt, Fat, Acid')],
    'a search for syntax': [() => loose(contains(title, '&D = a+b #')), contains('title', '&D = a+b #')],
    'a Date': [() => loose(gt(wire('revisedAt'), new Date(instant))), gt('revisedAt', instant)],
  }
  const related = {
    'a to-one behind a to-one': [() => loose(eq('author.mentor', ada)), eq('author.mentor', ada)],
    'a field of a to-one': [
      () => loose(contains('author.fullName', 'Quill')),
      contains('author.fullName', 'Quill'),
    ],
    'an enum': [() => loose(eq('binding', 'paper')), eq('binding', 'paper')],
    'several of a to-many': [() => loose(oneOf('tags', tags)), oneOf('tags', tags)],
  }
  // These are written in the library's names.
  const all = target.names ? cases : { ...cases, ...related }
  return Object.entries(all).map(([name, [call, meaning]]) => ({
    name: `a loose filter of ${name}`,
    run: async () => checkIds(dataOf(await call()), expectedIds('books', meaning)),
  }))
}
