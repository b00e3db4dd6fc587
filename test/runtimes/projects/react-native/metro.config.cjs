const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config')

module.exports = mergeConfig(getDefaultConfig(__dirname), {
  maxWorkers: 1,
  cacheStores: [],
  resolver: {
    useWatchman: false,
    // React Native's URL asks a native module for the prefix of its blobs.
    resolveRequest(context, name, platform) {
      const target = name === './NativeBlobModule' ? `${__dirname}/no-native-module.js` : name
      return context.resolveRequest(context, target, platform)
    },
  },
  // React Native's start-up needs a phone. globals.js does its part that concerns us.
  serializer: { getModulesRunBeforeMainModule: () => [] },
})
