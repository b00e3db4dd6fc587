/** Where a relationship's pairs of ids are: in the owner's table, in the target's, or in a table of their own. */
export interface Link {
  target: string
  isMany: boolean
  table: string
  owner: string
  member: string
}

/** How one resource type, whose table has its name, maps to SQL. Only these names ever reach a statement. */
export interface Table {
  columns: Record<string, string>
  links: Record<string, Link>
}

export const DDL = `
  create sequence ids start 1000;
  create table people (
    id text primary key default nextval('ids'), position serial, first_name text not null, password text);
  create table articles (
    id text primary key default nextval('ids'), position serial, title text not null,
    views float8 not null default 0, published_at timestamptz, author_id text not null references people);
  create table comments (
    id text primary key default nextval('ids'), position serial, body text not null,
    article_id text references articles on delete set null, author_id text references people on delete set null);
  create table tags (id text primary key default nextval('ids'), position serial, label text not null);
  create table article_tags (
    article_id text references articles on delete cascade, tag_id text references tags on delete cascade,
    position serial, primary key (article_id, tag_id));
  create index on articles (author_id);
  create index on comments (article_id);
  create index on article_tags (tag_id);
`

export const tables = {
  articles: {
    columns: { title: 'title', views: 'views', publishedAt: 'published_at' },
    links: {
      author: { target: 'people', isMany: false, table: 'articles', owner: 'id', member: 'author_id' },
      comments: { target: 'comments', isMany: true, table: 'comments', owner: 'article_id', member: 'id' },
      tags: { target: 'tags', isMany: true, table: 'article_tags', owner: 'article_id', member: 'tag_id' },
    },
  },
  people: {
    columns: { firstName: 'first_name', password: 'password' },
    links: {
      articles: { target: 'articles', isMany: true, table: 'articles', owner: 'author_id', member: 'id' },
    },
  },
  comments: {
    columns: { body: 'body' },
    links: {
      article: { target: 'articles', isMany: false, table: 'comments', owner: 'id', member: 'article_id' },
      author: { target: 'people', isMany: false, table: 'comments', owner: 'id', member: 'author_id' },
    },
  },
  tags: {
    columns: { label: 'label' },
    links: {
      articles: {
        target: 'articles',
        isMany: true,
        table: 'article_tags',
        owner: 'tag_id',
        member: 'article_id',
      },
    },
  },
} satisfies Record<string, Table>

export function tableOf(type: string): Table {
  return tables[type as keyof typeof tables]
}
