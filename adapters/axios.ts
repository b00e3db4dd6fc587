export { type InstallOptions, installJsonApi, type JsonApiRequestOptions } from './axios/interceptor.js'
export { axiosTransport } from './axios/transport.js'
