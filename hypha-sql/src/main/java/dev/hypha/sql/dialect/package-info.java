/**
 * What differs between databases. A dialect is one class that spells each {@link dev.hypha.sql.dialect.Form};
 * {@link dev.hypha.sql.dialect.Json} and {@link dev.hypha.sql.dialect.Lists} build on those for all of them.
 */
package dev.hypha.sql.dialect;
