// The root entry inside React's server components. In development, React reports an error for each object with a
// symbol that is handed to a client component, so here models carry none.
import { type Hidden, hideIn } from './codec/model/hidden.js'

const hidden = new WeakMap<object, Hidden>()

hideIn({
  open(object) {
    const values = hidden.get(object) ?? {}
    hidden.set(object, values)
    return values
  },
  find: (object) => hidden.get(object as object),
})

export * from './index.js'
