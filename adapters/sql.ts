export { createSqlSources, type SqlSources } from './sql/create-sql-sources.js'
export type { LinkOptions, SqlOptions, TableOptions, Tables, TablesOptions } from './sql/options.js'
export { type PgliteDatabase, pgliteDialect } from './sql/pglite-dialect.js'
export { createTables, tablesSql } from './sql/tables/create-tables.js'
