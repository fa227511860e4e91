export { type SqlConnection, sqlConnections } from "./connection.js";
export { SqlDataSource } from "./sql-data-source.js";
export { SqliteConnection } from "./sqlite-connection.js";
