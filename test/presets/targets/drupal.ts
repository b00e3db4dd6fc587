// A standard site with the content types `author`, `profile` and `book`, and an account that is no administrator.
// The cases of its own also need German at `/de`, pages under the editorial workflow, and these fields on articles:
// `field_files`, `field_gallery` (images), `field_keywords` (texts), `field_line_2` (a text), `field_lead` (an
// article), `field_run` (a date range) and `field_seen_at` (a timestamp).
import { drupal } from 'jsonapi-kit/presets'
import { ownCases } from '../drupal/own-cases.js'
import type { Target } from '../suite/target.js'

export const target: Target = {
  options: { preset: drupal() },
  types: {
    authors: 'node--author',
    profiles: 'node--profile',
    tags: 'taxonomy_term--tags',
    books: 'node--book',
  },
  names: {
    'authors.fullName': 'title',
    'authors.bornOn': 'field_born_on',
    'authors.mentor': 'field_mentor',
    'profiles.motto': 'title',
    'profiles.author': 'field_author',
    'tags.label': 'name',
    'books.subtitle': 'field_subtitle',
    'books.shelfMark': 'field_shelf_mark',
    'books.pageCount': 'field_page_count',
    'books.rating': 'field_rating',
    'books.inPrint': 'field_in_print',
    'books.binding': 'field_binding',
    'books.releasedOn': 'field_released_on',
    'books.revisedAt': 'field_revised_at',
    'books.author': 'field_author',
    'books.copyEditor': 'field_copy_editor',
    'books.tags': 'field_tags',
  },
  // A reference has no inverse in Drupal.
  lacks: ['authors.profile', 'authors.books', 'tags.books'],
  ignoresCase: ['eq', 'contains', 'startsWith', 'endsWith'],
  pageOf: (limit) => ({ limit }),
  maxPageSize: 50,
  sendsLinkage: true,
  ownCases,
}
