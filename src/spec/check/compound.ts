import { toPointer } from '../pointer.js'
import type { Asked, Fieldsets } from './request.js'
import { type Found, fieldsOf, isBare, type Placed } from './resource.js'
import { quoted, type Report } from './rules.js'

// The rules here span several objects, which is why JSON Schema cannot state them.

/** A numeric id is a breach of its own, and should not also make its resource look unlinked. */
function idOf({ value: { id } }: Placed): string | undefined {
  return typeof id === 'string' || typeof id === 'number' ? `${id}` : undefined
}

export function lidKeyOf({ value: { type, lid } }: Placed): string | undefined {
  return typeof type === 'string' && typeof lid === 'string' ? JSON.stringify([type, null, lid]) : undefined
}

/** One string for each way in which an object names a resource. */
function keysOf(object: Placed): string[] {
  const { type } = object.value
  const id = idOf(object)
  const idKey = typeof type === 'string' && id !== undefined ? JSON.stringify([type, id]) : undefined
  return [idKey, lidKeyOf(object)].filter((key) => key !== undefined)
}

/** Only for an object that has a key. */
function labelOf(object: Placed): string {
  return `${quoted(object.value.type as string)} ${quoted(idOf(object) ?? (object.value.lid as string))}`
}

function checkDuplicates(report: Report, resources: readonly Found[]): void {
  const firsts = new Map<string, string>()
  for (const resource of resources) {
    const keys = keysOf(resource)
    const first = keys.map((key) => firsts.get(key)).find(Boolean)
    if (first)
      report('duplicate-resource', resource.at, `The resource ${labelOf(resource)} is also at ${first}`)
    else for (const key of keys) firsts.set(key, resource.at)
  }
}

function checkLocalIds(report: Report, resources: readonly Found[]): void {
  const firsts = new Map<string, Placed>()
  for (const object of resources.flatMap((resource) => [resource, ...resource.linkage])) {
    const [idKey, lidKey] = keysOf(object)
    if (!idKey || !lidKey) continue
    const other = [firsts.get(idKey), firsts.get(lidKey)].find(
      (first) => first && (idOf(first) !== idOf(object) || first.value.lid !== object.value.lid),
    )
    if (other) report('local-id', `${object.at}/lid`, `This id and lid are paired otherwise at ${other.at}`)
    else firsts.set(idKey, object).set(lidKey, object)
  }
}

function checkFullLinkage(report: Report, primary: Found[], included: Found[], fieldsets: Fieldsets): void {
  const waiting = new Map<string, Found[]>()
  for (const resource of included) {
    for (const key of keysOf(resource)) if (!waiting.get(key)?.push(resource)) waiting.set(key, [resource])
  }
  const reached = new Set(primary)
  for (const resource of reached) {
    // A fieldset may have cut off the relationship that leads to any of the rest.
    if (fieldsets.has(resource.value.type as string)) return
    for (const key of [resource, ...resource.linkage].flatMap(keysOf)) {
      for (const target of waiting.get(key) ?? []) reached.add(target)
      waiting.delete(key)
    }
  }
  for (const resource of included) {
    if (!reached.has(resource) && keysOf(resource).length > 0)
      report('full-linkage', resource.at, `No linkage leads from the primary data to ${labelOf(resource)}`)
  }
}

function checkFieldset(report: Report, resource: Found, fieldsets: Fieldsets): void {
  const asked = fieldsets.get(resource.value.type as string)
  for (const member of asked ? (['attributes', 'relationships'] as const) : []) {
    for (const [name] of fieldsOf(resource, member)) {
      if (!asked?.has(name))
        report('sparse-fieldset', resource.at + toPointer(member, name), `${quoted(name)} was not asked for`)
    }
  }
}

/** Checks the resources of a document against each other, and against what was asked for. */
export function checkCompound(report: Report, primary: Found[], included: Found[], asked: Asked): void {
  const all = [...primary, ...included]
  // Linkage as primary data names what is then included, and may name it twice.
  const mayBeLinkage = primary.every(isBare)
  if (mayBeLinkage && !asked.isLinkage) checkDuplicates(report, primary)
  checkDuplicates(report, mayBeLinkage ? included : all)
  checkLocalIds(report, all)
  checkFullLinkage(report, primary, included, asked.fieldsets)
  for (const resource of asked.isCertain ? all : []) checkFieldset(report, resource, asked.fieldsets)
}
