export { isoDate, schema as blog } from '../../examples/postgres/schema.js'
