/** Where connections come from, and the transactions and statements that Hypha runs on them. */
package dev.hypha.sql.connection;
