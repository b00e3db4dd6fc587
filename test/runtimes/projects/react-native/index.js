import './globals.js'
import axios from 'axios'
import { axiosTransport } from 'jsonapi-kit/axios'
import { runAppJob } from './app-job.js'

const transports = { fetch: undefined, axios: axiosTransport(axios.create()) }

globalThis.runJob = (origin, name) => runAppJob(origin, transports[name])
