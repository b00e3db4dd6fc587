module.exports = {
  presets: ['module:@react-native/babel-preset'],
  // For zod 4, which has `export * as`. The library needs no plugin.
  plugins: ['@babel/plugin-transform-export-namespace-from'],
}
