export { installJsonApi } from './axios/interceptor/install.js'
export type { InstallOptions, JsonApiRequestOptions } from './axios/interceptor/options.js'
export { axiosTransport } from './axios/transport/transport.js'
