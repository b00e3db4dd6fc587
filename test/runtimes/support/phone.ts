// Stands in for what React Native gets from the phone: timers, and the network behind XMLHttpRequest.
import { createContext, runInContext } from 'node:vm'

class XMLHttpRequest extends EventTarget {
  #controller = new AbortController()
  #request
  #headers = new Headers()
  readyState = 0
  status = 0
  responseType = ''
  onloadend = null

  open(method, url) {
    this.#request = { method, url, headers: [] }
  }

  setRequestHeader(name, value) {
    this.#request.headers.push([name, value])
  }

  getAllResponseHeaders() {
    return [...this.#headers].map(([name, value]) => `${name}: ${value}\r\n`).join('')
  }

  abort() {
    this.#controller.abort()
  }

  async send(body) {
    try {
      await this.#exchange(body)
      this.onload?.()
    } catch {
      if (this.#controller.signal.aborted) this.onabort?.()
      else this.onerror?.()
    }
    this.readyState = 4
    this.onloadend?.()
  }

  async #exchange(body) {
    const { url, ...init } = this.#request
    const response = await fetch(url, { ...init, body, signal: this.#controller.signal })
    const blob = await response.blob()
    if (this.responseType === 'blob') this.response = blob
    else if (this.responseType === 'arraybuffer') this.response = await blob.arrayBuffer()
    else this.response = this.responseText = await blob.text()
    this.#headers = response.headers
    this.status = response.status
    this.responseURL = response.url
  }
}

class FileReader {
  async readAsText(blob) {
    this.result = await blob.text()
    this.onload()
  }

  async readAsArrayBuffer(blob) {
    this.result = await blob.arrayBuffer()
    this.onload()
  }
}

/** A realm that has the language, these few globals, and no `eval`. */
export function createPhone() {
  const timers = { setTimeout, clearTimeout, setInterval, clearInterval, setImmediate, queueMicrotask }
  const globals = { ...timers, XMLHttpRequest, FileReader, Blob, FormData, performance, console }
  const phone = createContext(
    { ...globals, navigator: { product: 'ReactNative' } },
    { codeGeneration: { strings: false } },
  )
  runInContext('globalThis.window = globalThis.self = globalThis', phone)
  return phone
}
