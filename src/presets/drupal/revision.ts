import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import { parameterOf, withParameter } from '../shared/parameters.js'
import { findComplaint } from './complaint.js'

export type Revision = 'working-copy' | 'latest-version' | number

/** Sends a read for a revision. One that the call or its link names wins. */
export async function sendAtRevision(
  request: PreparedRequest,
  send: Send,
  revision: Revision | undefined,
): ReturnType<Send> {
  if (revision === undefined || parameterOf(request.url, 'resourceVersion')) return send(request)
  const isById = typeof revision === 'number'
  const version = isById ? `id:${revision}` : `rel:${revision}`
  const response = await send({ ...request, url: withParameter(request.url, 'resourceVersion', version) })
  // A user or a file has no revisions, so its one version is both the newest and the published.
  const hasNoRevisions = findComplaint(response, 501, /^Resource versioning is not yet supported/)
  return hasNoRevisions && !isById ? send(request) : response
}
