// The globals for HTTP that React Native's Libraries/Core/setUpXHR.js installs, from the same modules.
// biome-ignore-all lint/suspicious/noReactNativeDeepImports: the public entry needs a phone.
import { AbortController, AbortSignal } from 'abort-controller/dist/abort-controller'
import { URL, URLSearchParams } from 'react-native/Libraries/Blob/URL'
import 'react-native/Libraries/Network/fetch'

Object.assign(globalThis, { AbortController, AbortSignal, URL, URLSearchParams })
