import type { AxiosInstance, AxiosRequestConfig } from 'axios'
import { isPlainObject } from '../../../src/spec/json.js'

// Before any interceptor runs, axios copies each plain object of a config deeply. That would overflow the stack on
// a cyclic model, and drop what a decoded or tracked one remembers. It leaves an instance of a class alone.

class Shielded {}

function withPrototype(value: object, prototype: object): object {
  return Object.create(prototype, Object.getOwnPropertyDescriptors(value))
}

function shield(value: unknown): unknown {
  return isPlainObject(value) ? withPrototype(value, Shielded.prototype) : value
}

export function unshield(value: unknown): unknown {
  return value instanceof Shielded ? withPrototype(value, Object.prototype) : value
}

function shieldConfig(config: AxiosRequestConfig | undefined): AxiosRequestConfig | undefined {
  if (!isPlainObject(config)) return config
  const { data, params } = config as AxiosRequestConfig
  return {
    ...config,
    ...(data !== undefined && { data: shield(data) }),
    ...(isPlainObject(params) && !!params.filter && { params: { ...params, filter: shield(params.filter) } }),
  }
}

const METHODS = ['request', 'get', 'delete', 'head', 'options', 'post', 'put', 'patch'] as const

/** Makes an instance's methods pass models and filters on as they are. The result undoes that. */
export function shieldMethods(instance: AxiosInstance): () => void {
  const originals = Object.fromEntries(METHODS.map((name) => [name, instance[name]]))
  for (const name of METHODS) {
    const original = instance[name] as (...args: unknown[]) => unknown
    const takesData = /^p/.test(name)
    const shielded = (...args: AxiosRequestConfig[]): unknown =>
      original(...args.map((arg, index) => (takesData && index === 1 ? shield(arg) : shieldConfig(arg))))
    Object.assign(instance, { [name]: shielded })
  }
  return () => void Object.assign(instance, originals)
}
