// Tells axios's errors apart without importing axios, whose classes differ between its CommonJS and ES builds.

import type { AxiosError, AxiosResponse } from 'axios'

export function isAxiosError(error: unknown): error is AxiosError {
  return (error as AxiosError | undefined)?.isAxiosError === true
}

/** Whether axios stopped a response at `maxContentLength`. */
export function isTooLarge(error: AxiosError): boolean {
  return error.message.startsWith('maxContentLength')
}

/** Whether an error is about the status of a whole response. One for a broken body has a response too. */
export function isStatusError(error: AxiosError): error is AxiosError & { response: AxiosResponse } {
  return error.response?.data !== undefined
}

/** The cause of a network failure, without the request and its credentials that axios attaches. */
export function bareCause({ message, code, cause }: AxiosError): Error {
  return Object.assign(new Error(message), { code: code ?? (cause as AxiosError | undefined)?.code })
}
