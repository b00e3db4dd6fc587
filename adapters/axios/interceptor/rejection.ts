// Gives each failure both forms: the axios error that a call rejects with, and the result that a client would give.

import type { AxiosError, AxiosResponse, InternalAxiosRequestConfig } from 'axios'
import { networkError, unknownError } from '../../../src/client/response/failure.js'
import { quote } from '../../../src/client/response/quote.js'
import type { Failure, NetworkError } from '../../../src/client/response/response.js'
import { bodyTooLarge, DEFAULT_MAX_BODY_BYTES } from '../../../src/codec/read/read-body.js'
import { bareCause, isStatusError, isTooLarge } from '../axios-error.js'
import type { Interception } from './read-response.js'

function toAxiosError(failure: Failure, details: object): Error {
  const error = new Error(failure.error.message, { cause: failure.error })
  return Object.assign(error, { name: 'AxiosError', isAxiosError: true, jsonApi: failure }, details)
}

/** For a request that cannot be written. */
export function badRequest(failure: Failure, config: InternalAxiosRequestConfig): Error {
  return toAxiosError(failure, { code: 'ERR_BAD_REQUEST', config })
}

/** For a response that axios takes for a success. */
export function badResponse(failure: Failure, response: AxiosResponse): Error {
  const { config, request, status } = response
  return toAxiosError(failure, { code: 'ERR_BAD_RESPONSE', config, response, request, status })
}

function reasonOf({ code, message }: AxiosError): NetworkError['reason'] {
  if (code === 'ERR_CANCELED') return 'aborted'
  const isTimeout = (code === 'ECONNABORTED' || code === 'ETIMEDOUT') && /timeout/i.test(message)
  return isTimeout ? 'timeout' : 'connection'
}

export function failureOf(error: AxiosError, { caption, options, result }: Interception): Failure {
  if (isTooLarge(error))
    return unknownError(caption, bodyTooLarge(options.maxBodyBytes ?? DEFAULT_MAX_BODY_BYTES))
  // `validateStatus` may refuse what is a success to us.
  if (isStatusError(error) && result) return result.ok ? unknownError(caption, bareCause(error)) : result
  return networkError(caption, reasonOf(error), quote(error, caption.secrets), bareCause(error))
}
