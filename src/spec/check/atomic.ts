import { isObject, type JsonObject } from '../json.js'
import { lidKeyOf } from './compound.js'
import { checkUri } from './links.js'
import { checkMembers, expectItems, expectObject, expectStrings, has } from './members.js'
import { checkIdentity, checkLinkage, checkResource, type Found, type Placed } from './resource.js'
import { quoted, type Report } from './rules.js'

const OPERATIONS = 'atomic:operations'
const RESULTS = 'atomic:results'

/** What an operation holds: the resource that it writes, and all that it names. */
interface Content {
  resource?: Found
  named: Placed[]
}

function checkTarget(report: Report, { value: operation, at }: Placed): Placed[] {
  const { ref, href } = operation
  if (ref !== undefined && href !== undefined)
    report('atomic', at, 'An operation cannot have both ref and href')
  expectStrings(report, operation, at, ['href'])
  if (typeof href === 'string') checkUri(report, href, `${at}/href`)
  if (ref === undefined || !expectObject(report, ref, `${at}/ref`, 'ref')) return []
  const target = { value: ref, at: `${at}/ref` }
  checkIdentity(report, target, 'A ref', 'id or lid')
  checkMembers(report, ref, target.at, 'A ref', ['type', 'id', 'lid', 'relationship'])
  expectStrings(report, ref, target.at, ['relationship'])
  return [target]
}

function checkData(report: Report, { value: operation, at }: Placed): Content {
  const { op, ref, href, data } = operation
  // An href may have any form, so there the data has to tell what it leads to.
  const isRelationship = isObject(ref)
    ? has(ref, 'relationship')
    : href !== undefined && (data === null || Array.isArray(data))
  if (op === 'remove' && !isRelationship) {
    if (ref === undefined && href === undefined) report('atomic', at, 'A remove must have ref or href')
    return { named: [] }
  }
  if (data === undefined) {
    report('missing-member', at, 'This operation must have data')
    return { named: [] }
  }
  if (isRelationship) {
    if (op !== 'update' && !Array.isArray(data))
      report('atomic', `${at}/data`, 'Members are added and removed as an array of identifiers')
    return { named: checkLinkage(report, data, `${at}/data`, 'id or lid') }
  }
  if (!expectObject(report, data, `${at}/data`, 'The data of an operation on a resource'))
    return { named: [] }
  const placed = { value: data, at: `${at}/data` }
  if (op === 'add') {
    const resource = checkResource(report, placed, 'create', 'nothing')
    return { resource, named: resource.linkage }
  }
  const resource = checkResource(report, placed, 'update', 'id or lid')
  return { resource, named: [resource, ...resource.linkage] }
}

function checkOperations(report: Report, operations: unknown): Found[] {
  const at = `/${OPERATIONS}`
  const lids = new Set<string>()
  if (Array.isArray(operations) && operations.length === 0)
    report('atomic', at, 'There must be at least one operation')
  return expectItems(report, operations, at, OPERATIONS).flatMap(([value, pointer]) => {
    if (!expectObject(report, value, pointer, 'An operation')) return []
    const operation = { value, at: pointer }
    checkMembers(report, value, pointer, 'An operation', ['op', 'ref', 'href', 'data', 'meta'])
    const targets = checkTarget(report, operation)
    if (value.op !== 'add' && value.op !== 'update' && value.op !== 'remove') {
      if (has(value, 'op')) report('atomic', `${pointer}/op`, 'op must be "add", "update" or "remove"')
      else report('missing-member', pointer, 'An operation must have op')
      return []
    }
    const { resource, named } = checkData(report, operation)
    const made = resource?.role === 'create' ? lidKeyOf(resource) : undefined
    if (made && lids.has(made))
      report('local-id', `${pointer}/data/lid`, 'An earlier operation added this lid')
    if (made) lids.add(made)
    for (const object of [...targets, ...named]) {
      const key = has(object.value, 'id') ? undefined : lidKeyOf(object)
      if (key && !lids.has(key))
        report(
          'local-id',
          `${object.at}/lid`,
          `No earlier operation added the lid ${quoted(`${object.value.lid}`)}`,
        )
    }
    return resource ?? []
  })
}

function checkResults(report: Report, results: unknown): Found[] {
  if (Array.isArray(results) && results.length === 0)
    report('atomic', `/${RESULTS}`, 'There must be at least one result')
  return expectItems(report, results, `/${RESULTS}`, RESULTS).flatMap(([result, at]) => {
    if (!expectObject(report, result, at, 'A result')) return []
    checkMembers(report, result, at, 'A result', ['data', 'meta'])
    const { data = null } = result
    if (data === null || !expectObject(report, data, `${at}/data`, 'The data of a result')) return []
    return checkResource(report, { value: data, at: `${at}/data` }, 'response', 'id')
  })
}

/** Checks the members of the Atomic Operations extension, and gives the resources in them. */
export function checkAtomic(report: Report, document: JsonObject): Found[] {
  const [member, other] = [OPERATIONS, RESULTS].filter((name) => has(document, name))
  if (!member) return []
  for (const name of ['data', 'included', 'errors', ...(other ? [other] : [])]) {
    if (has(document, name)) report('atomic', `/${name}`, `A document with ${member} cannot have ${name}`)
  }
  return member === OPERATIONS
    ? checkOperations(report, document[member])
    : checkResults(report, document[member])
}
