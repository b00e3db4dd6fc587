import axios from 'axios'
import { axiosTransport } from 'jsonapi-kit/axios'
import { kyTransport } from 'jsonapi-kit/ky'
import ky from 'ky'

/** ky 2 needs Node 22. */
export const ky2 =
  Number.parseInt(process.versions.node, 10) >= 22 ? (await import('ky-2')).default : undefined

export const transports = [
  { name: 'fetch', transport: undefined },
  { name: 'axios', transport: axiosTransport(axios.create({ proxy: false })) },
  { name: 'ky 1', transport: kyTransport(ky) },
  ...(ky2 ? [{ name: 'ky 2', transport: kyTransport(ky2) }] : []),
]
