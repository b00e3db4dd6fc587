import { checkLinks } from './links.js'
import { checkMembers, expectItems, expectObject, expectStrings, has, hasAny } from './members.js'
import { quoted, type Report } from './rules.js'

const TEXTS = ['id', 'status', 'code', 'title', 'detail']
const ERROR_MEMBERS = [...TEXTS, 'links', 'source', 'meta']
const SOURCE_MEMBERS = ['pointer', 'parameter', 'header']

function checkSource(report: Report, source: unknown, at: string): void {
  if (!expectObject(report, source, at, 'source')) return
  checkMembers(report, source, at, 'The source of an error', SOURCE_MEMBERS)
  expectStrings(report, source, at, SOURCE_MEMBERS)
  const { pointer } = source
  if (typeof pointer === 'string' && /^[^/]|~(?![01])/.test(pointer))
    report('json-pointer', `${at}/pointer`, `${quoted(pointer)} is not a JSON pointer, such as "/data/id"`)
}

/** Checks the `errors` of a document. */
export function checkErrors(report: Report, errors: unknown): void {
  for (const [error, at] of expectItems(report, errors, '/errors', 'errors')) {
    if (!expectObject(report, error, at, 'An error')) continue
    if (!hasAny(error, ERROR_MEMBERS))
      report('empty-error', at, `An error must have at least one of ${ERROR_MEMBERS.join(', ')}`)
    checkMembers(report, error, at, 'An error', ERROR_MEMBERS)
    expectStrings(report, error, at, TEXTS)
    if (typeof error.status === 'string' && !/^[1-5]\d\d$/.test(error.status))
      report('error-status', `${at}/status`, `${quoted(error.status)} is not an HTTP status code`)
    checkLinks(report, error, at, ['about', 'type'])
    if (has(error, 'source')) checkSource(report, error.source, `${at}/source`)
  }
}
