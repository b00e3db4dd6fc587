import type { AxiosError, AxiosResponse } from 'axios'

export function isAxiosError(error: unknown): error is AxiosError {
  return (error as AxiosError | undefined)?.isAxiosError === true
}

export function toHeaders(given: object | undefined): Headers {
  const headers = new Headers()
  for (const [name, values] of Object.entries(given ?? {})) {
    for (const value of [values ?? []].flat()) headers.append(name, `${value}`)
  }
  return headers
}

/** A body as bytes. A mock adapter may give text or an object, whatever `responseType` says. */
export function toBytes(data: unknown): Uint8Array {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
  if (data instanceof ArrayBuffer) return new Uint8Array(data)
  return new TextEncoder().encode(typeof data === 'string' ? data : (JSON.stringify(data ?? undefined) ?? ''))
}

/** The URL that a response came from, where the adapter tells it. */
export function responseUrlOf({ request }: Pick<AxiosResponse, 'request'>): string | undefined {
  return request?.res?.responseUrl ?? (request?.responseURL || undefined)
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
