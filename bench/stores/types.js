/** The types of the benchmark's documents, from which each peer makes its own kind of schema. */
export const TYPES = {
  articles: {
    attributes: ['title', 'slug', 'body', 'views', 'featured', 'publishedAt', 'keywords'],
    relationships: [
      { name: 'author', target: 'people', inverse: 'articles' },
      { name: 'comments', isMany: true, target: 'comments', inverse: 'article' },
    ],
  },
  comments: {
    attributes: ['body', 'votes', 'createdAt', 'editedAt'],
    relationships: [
      { name: 'article', target: 'articles', inverse: 'comments' },
      { name: 'author', target: 'people' },
    ],
  },
  people: {
    attributes: ['name', 'email', 'address'],
    relationships: [{ name: 'articles', isMany: true, target: 'articles', inverse: 'author' }],
  },
}
