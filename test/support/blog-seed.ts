/** Fresh models for the blog schema. */
export function blogSeed() {
  return {
    people: [
      { id: '1', firstName: 'Ada', password: 'secret' },
      { id: '2', firstName: 'Bo' },
      { id: '3', firstName: 'Cy' },
    ],
    tags: [
      { id: '1', label: 'ships' },
      { id: '2', label: 'maps' },
    ],
    articles: [
      {
        id: '1',
        title: 'Anchors',
        views: 30,
        publishedAt: new Date('2024-03-01'),
        author: { id: '1' },
        tags: [{ id: '1' }, { id: '2' }],
      },
      {
        id: '2',
        title: 'Buoys, 100%',
        views: 10,
        publishedAt: new Date('2024-01-01'),
        author: { id: '2' },
        tags: [{ id: '1' }],
      },
      { id: '3', title: 'Charts', views: 10, publishedAt: null, author: { id: '1' } },
      { id: '4', title: 'Docks', views: 20, publishedAt: null, author: { id: '2' } },
      { id: '5', title: "Eddies'; --", views: 0, publishedAt: new Date('2024-02-01'), author: { id: '1' } },
    ],
    comments: [
      { id: '1', body: 'First', article: { id: '1' }, author: { id: '2' } },
      { id: '2', body: 'Second', article: { id: '1' }, author: null },
      { id: '3', body: 'Third', article: { id: '2' }, author: { id: '3' } },
    ],
  }
}
